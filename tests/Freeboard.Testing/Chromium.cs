namespace Freeboard.Testing;

public static class Chromium
{
    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome", "chrome.exe", "chromium-headless-shell"];

    /// <summary>
    /// The system's browser, or the one that FREEBOARD_CHROMIUM names. Skips the calling test when there is none.
    /// </summary>
    public static string Locate()
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        var found = Names
            .SelectMany(_ => folders, (name, folder) => Path.Combine(folder, name))
            .Prepend(Environment.GetEnvironmentVariable("FREEBOARD_CHROMIUM"))
            .FirstOrDefault(File.Exists);
        Prerequisite.Require(found is not null, "Chromium is not installed; install it, or set FREEBOARD_CHROMIUM.");
        return found!;
    }
}
