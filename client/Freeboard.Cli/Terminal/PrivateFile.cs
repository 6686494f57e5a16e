namespace Freeboard.Cli.Terminal;

internal static class PrivateFile
{
    /// <summary>Writes a secret to a file that no other user can read at any moment.</summary>
    public static void Write(string path, byte[] content, FileMode mode)
    {
        var options = new FileStreamOptions { Mode = mode, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        using var file = new FileStream(path, options);
        file.Write(content);
    }
}
