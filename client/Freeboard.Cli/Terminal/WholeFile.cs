namespace Freeboard.Cli.Terminal;

internal static class WholeFile
{
    /// <summary>
    /// Writes a file under a temporary name and then renames it, so that a failed write does not replace the last good file.
    /// </summary>
    /// <param name="isPrivate">Whether only its owner may read it.</param>
    public static async Task WriteAsync(string path, Func<Stream, Task> write, bool isPrivate = false)
    {
        // Each run has a temporary name of its own, so that two runs with the same path cannot finish each other's file.
        var partial = $"{path}.{Guid.NewGuid():N}.partial";
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (isPrivate && !OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        var file = new FileStream(partial, options);
        try
        {
            await using (file)
            {
                await write(file);
                file.Flush(flushToDisk: true);
            }

            File.Move(partial, path, overwrite: true);
        }
        finally
        {
            File.Delete(partial);
        }
    }
}
