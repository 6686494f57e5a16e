namespace Freeboard.Testing;

/// <summary>Something a test needs that a plain checkout lacks.</summary>
public static class Prerequisite
{
    /// <summary>xunit reports a test as skipped when it throws a message that starts with this.</summary>
    private const string SkipToken = "$XunitDynamicSkip$";

    /// <summary>Skips the test visibly; with <c>FREEBOARD_REQUIRE_ALL=1</c>, as in CI, fails it.</summary>
    public static void Require(bool present, string whatIsMissing)
    {
        if (!present)
        {
            var maySkip = Environment.GetEnvironmentVariable("FREEBOARD_REQUIRE_ALL") != "1";
            throw new InvalidOperationException((maySkip ? SkipToken : "") + whatIsMissing);
        }
    }
}
