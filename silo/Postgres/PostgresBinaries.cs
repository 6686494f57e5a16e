using System.Globalization;
using System.Text.RegularExpressions;
using Freeboard.Grains.Storage;

namespace Freeboard.Silo.Postgres;

/// <summary>Finds a folder that holds <c>initdb</c> and <c>postgres</c>.</summary>
public static partial class PostgresBinaries
{
    /// <summary>Names such a folder, or is <c>npm</c> to pass over the system's.</summary>
    public const string Variable = "FREEBOARD_POSTGRES";

    private const int OldestMajor = 15;

    private static readonly (string Parent, string Pattern)[] Installations =
    [
        ("/usr/lib/postgresql", "*"),
        ("/usr", "pgsql-*"),
        ("/opt/homebrew/opt", "postgresql*"),
        ("/usr/local/opt", "postgresql*"),
    ];

    /// <param name="major">The version that wrote the cluster, which no other can open; null for a new cluster.</param>
    public static async Task<string> FindAsync(int? major, Action<string> tell)
    {
        var chosen = Environment.GetEnvironmentVariable(Variable);
        foreach (
            var folder in chosen switch
            {
                null or "" => SystemFolders(),
                "npm" => [],
                _ => [chosen],
            }
        )
        {
            if (await MajorInAsync(folder) is >= OldestMajor and var found && found == (major ?? found))
            {
                return Path.GetFullPath(folder);
            }
        }

        var wanted = major is null ? $"PostgreSQL {OldestMajor} or later" : $"PostgreSQL {major}, which wrote this data folder,";
        var (fetched, why) = chosen is null or "" or "npm"
            ? await NpmPostgres.FindAsync(major, tell)
            : (null, $"{Variable} names {chosen}, where it is not.");
        var install = OperatingSystem.IsMacOS()
            ? $"brew install postgresql@{major ?? 18}"
            : $"sudo apt-get install postgresql{(major is null ? "" : $"-{major}")}";
        return fetched
            ?? throw new StartupException(
                $"{wanted} was not found. {why}\nInstall it with `{install}`, or name a server with --database."
            );
    }

    private static IEnumerable<string> SystemFolders() =>
        Installations
            .Where(place => Directory.Exists(place.Parent))
            .SelectMany(place => Directory.GetDirectories(place.Parent, place.Pattern).OrderDescending(StringComparer.Ordinal))
            .Select(folder => Path.Combine(folder, "bin"))
            .Concat(
                (Environment.GetEnvironmentVariable("PATH") ?? "").Split(
                    Path.PathSeparator,
                    StringSplitOptions.RemoveEmptyEntries
                )
            );

    private static async Task<int?> MajorInAsync(string folder) =>
        File.Exists(Path.Combine(folder, "initdb"))
        && await Shell.RunAsync(Path.Combine(folder, "postgres"), "--version") is (0, var output)
        && Version().Match(output) is { Success: true } version
            ? int.Parse(version.Groups[1].Value, CultureInfo.InvariantCulture)
            : null;

    [GeneratedRegex(@"PostgreSQL\) (\d+)")]
    private static partial Regex Version();
}
