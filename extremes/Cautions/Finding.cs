namespace Freeboard.Extremes.Cautions;

/// <summary>Something doubtful that was noticed. It is shown briefly as a warning, and in full as a caution.</summary>
/// <param name="Warning">What was seen.</param>
/// <param name="Advice">What it does to the figure, and what to do.</param>
internal readonly record struct Finding(string Code, string Warning, string Advice)
{
    public Caution Caution => new(Code, $"{Warning} {Advice}");
}

internal static class Findings
{
    public static void AddIfFound(this List<Finding> findings, Finding? finding)
    {
        if (finding is { } found)
        {
            findings.Add(found);
        }
    }

    /// <summary>Adds a finding about a number of values, unless there are none.</summary>
    public static void AddCount(this List<Finding> findings, int count, string code, string what, string advice)
    {
        if (count > 0)
        {
            findings.Add(new Finding(code, $"{what}: {count}.", advice));
        }
    }
}
