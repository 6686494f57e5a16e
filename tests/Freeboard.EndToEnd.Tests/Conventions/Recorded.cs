using Freeboard.Testing;

namespace Freeboard.EndToEnd.Tests.Conventions;

/// <summary>A file that records an interface. It may gain facts, and may never lose one.</summary>
internal static class Recorded
{
    /// <param name="factsOf">What programs may rely on. Wording is left out.</param>
    public static void AssertKept(string file, string current, Func<string, IEnumerable<string>> factsOf)
    {
        var path = Repository.PathOf(file);
        var recorded = File.Exists(path) ? File.ReadAllText(path) : null;
        if (recorded is not null)
        {
            AssertNothingLost(file, current, factsOf);
        }

        if (Environment.GetEnvironmentVariable("FREEBOARD_RECORD") == "1")
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            File.WriteAllText(path, recorded = current);
        }

        Assert.True(
            recorded == current,
            $"{file} is out of date. Run this test with FREEBOARD_RECORD=1, and review the difference."
        );
    }

    /// <summary>For the record of a release, which is read and never written.</summary>
    public static void AssertNothingLost(string file, string current, Func<string, IEnumerable<string>> factsOf)
    {
        var lost = factsOf(File.ReadAllText(Repository.PathOf(file))).Except(factsOf(current)).ToList();
        Assert.True(lost.Count == 0, $"This breaks what {file} records:\n{string.Join('\n', lost)}");
    }
}
