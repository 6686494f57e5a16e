namespace Freeboard.Grains.Storage;

/// <summary>The names of the event streams. They are part of the stored format.</summary>
public static class Streams
{
    public const string Catalog = "catalog";
    public const string SitePrefix = "site/";
    public const string JobPrefix = "job/";

    public static string Site(string id) => SitePrefix + id;

    public static string Job(string id) => JobPrefix + id;

    public static bool IsSite(string stream) => stream.StartsWith(SitePrefix, StringComparison.Ordinal);

    public static string IdOf(string stream) => stream[(stream.IndexOf('/', StringComparison.Ordinal) + 1)..];
}
