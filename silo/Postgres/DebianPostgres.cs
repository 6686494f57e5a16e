using System.Globalization;
using System.Text.RegularExpressions;

namespace Freeboard.Silo.Postgres;

/// <summary>
/// Fetches the build of PostgreSQL that the machine's own apt sources offer, and unpacks it with the libraries that the machine
/// lacks. It needs no root, and installs nothing in the system.
/// </summary>
internal static partial class DebianPostgres
{
    public const string Source = "debian";

    /// <summary>The programs find their own files by relative paths, and their libraries through a small script each.</summary>
    private const string Unpack = """
        set -e; packages=$1; home=$2; major=$3
        mkdir -p "$home/bin"
        for package in "$packages"/*.deb; do dpkg-deb --extract "$package" "$home/root"; done
        for program in initdb postgres; do
          cat > "$home/bin/$program" <<END
        #!/bin/sh
        root=\$(dirname "\$0")/../root
        for libraries in "\$root"/usr/lib/*-linux-* "\$root"/lib/*-linux-*; do path=\$libraries\${path:+:\$path}; done
        LD_LIBRARY_PATH=\$path exec "\$root/usr/lib/postgresql/$major/bin/$program" "\$@"
        END
          chmod +x "$home/bin/$program"
        done
        """;

    /// <returns>Why the build could not be fetched; null if it is in the cache.</returns>
    public static async Task<string?> FetchAsync(int? major, Action<string> tell)
    {
        if (Shell.Find("apt-get") is null)
        {
            return "apt-get would fetch it, but is not installed.";
        }

        tell("Fetching PostgreSQL with apt-get, once.");
        var scratch = Directory.CreateTempSubdirectory("freeboard-apt-");
        try
        {
            return await FetchIntoAsync(scratch, major) is { } failure ? $"apt-get could not fetch it: {failure}" : null;
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    private static async Task<string?> FetchIntoAsync(DirectoryInfo scratch, int? major)
    {
        var lists = scratch.CreateSubdirectory("lists/partial").Parent!.FullName;
        var packages = scratch.CreateSubdirectory("archives/partial").Parent!.FullName;

        // These keep apt out of the system's folders. Its hooks, which tidy those folders, are switched off too.
        var settings = Path.Combine(scratch.FullName, "apt.conf");
        await File.WriteAllTextAsync(
            settings,
            $"""
            Dir::State::Lists "{lists}"; Dir::Cache "{scratch.FullName}"; Dir::Cache::Archives "{packages}";
            Debug::NoLocking "true";
            #clear APT::Update::Pre-Invoke;
            #clear APT::Update::Post-Invoke;
            #clear APT::Update::Post-Invoke-Success;
            """
        );
        var update = await Shell.RunAsync("apt-get", "-c", settings, "-qq", "update");
        var offered = ServerPackage().Match((await Shell.RunAsync("apt-cache", "-c", settings, "depends", "postgresql")).Output);
        if (!offered.Success)
        {
            return $"its sources offer no PostgreSQL. {update.Output.Split('\n')[0]}";
        }

        var version = major ?? int.Parse(offered.Groups[1].Value, CultureInfo.InvariantCulture);
        return await PostgresCache.AddAsync(Source, version, async folder =>
        {
            string[] download = ["install", "-qq", "--download-only", "--reinstall", "--no-install-recommends"];
            var downloaded = await Shell.RunAsync("apt-get", ["-c", settings, .. download, $"postgresql-{version}"]);
            return downloaded.ExitCode != 0
                ? downloaded
                : await Shell.RunAsync("sh", "-c", Unpack, "sh", packages, folder, $"{version}");
        });
    }

    [GeneratedRegex(@" postgresql-(\d+)\b")]
    private static partial Regex ServerPackage();
}
