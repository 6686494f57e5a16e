namespace Freeboard.Cli.Terminal;

internal static class WholeFile
{
    /// <summary>Writes a file aside and then moves it, so that one which breaks off does not replace the last good one.</summary>
    public static async Task WriteAsync(string path, Func<Stream, Task> write)
    {
        var partial = $"{path}.partial";
        await using (var file = File.Create(partial))
        {
            await write(file);
            file.Flush(flushToDisk: true);
        }

        File.Move(partial, path, overwrite: true);
    }
}
