namespace Freeboard.Testing;

/// <summary>Real agency files, which are read in place and are not part of the repository.</summary>
public static class SharedData
{
    public static string Folder { get; } =
        Environment.GetEnvironmentVariable("FREEBOARD_DATA") ?? Repository.PathOf("../shared/data");

    /// <summary>The full path of a file. Skips the calling test when the data are absent.</summary>
    public static string PathOf(string relativePath)
    {
        Prerequisite.Require(Directory.Exists(Folder), $"The agency data are not in {Folder}; set FREEBOARD_DATA.");
        return Path.Combine(Folder, relativePath);
    }
}
