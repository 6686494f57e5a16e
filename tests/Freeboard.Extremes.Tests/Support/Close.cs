namespace Freeboard.Extremes.Tests.Support;

internal static class Close
{
    public static void Relative(double expected, double? actual, double tolerance) =>
        Assert.True(
            Math.Abs(expected - actual ?? double.NaN) <= tolerance * Math.Abs(expected),
            $"Expected {expected} within {tolerance} of it, not {actual}."
        );

    /// <summary>Within four standard errors of a share of trials.</summary>
    public static void Share(double expected, int hits, int trials) =>
        Assert.Equal(expected, (double)hits / trials, 4 * Math.Sqrt(expected * (1 - expected) / trials));
}
