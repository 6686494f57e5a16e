using Freeboard.Extremes.Numerics;

namespace Freeboard.Extremes.Fitting;

/// <summary>
/// How far the years after a record may differ from it, in ways that the record cannot show. The whole distribution is taken
/// to be off by one normal error, whose variance grows in step with the time since the record ended, as in a random walk.
/// </summary>
/// <param name="Location">How far one standard deviation of the error moves the location, in the record's last year.</param>
/// <param name="LogScale">How far it moves the logarithm of the scale. It is 0 unless all values change by one factor.</param>
/// <param name="DoublingYears">The years after which the variance has doubled.</param>
/// <param name="GrowthYears">The years after which it grows no further.</param>
public sealed record Drift(double Location, double LogScale, double DoublingYears, int GrowthYears)
{
    /// <summary>The factor on the error, a number of years after the end of the record.</summary>
    public double GrowthAfter(double years) => Math.Sqrt(1 + (Math.Clamp(years, 0, GrowthYears) / DoublingYears));

    /// <summary>
    /// The allowance of the default method. Its size follows from how the difference between two years' floods grows with
    /// the time between them. Records are too short to show growth beyond a century. The sea's drift does not grow, because the
    /// error in its future rate of rise already does.
    /// </summary>
    /// <param name="location">The change in location that goes with one normal score.</param>
    /// <param name="logScale">The change in the logarithm of the scale that goes with it.</param>
    internal static Drift For(Hazard hazard, double location, double logScale = 0)
    {
        // In normal scores. Warming changes heavy rain more directly than it changes floods.
        var error = hazard == Hazard.Rain ? 0.25 : 0.18;
        return new Drift(
            Precise.Significant(error * location, 4),
            Precise.Significant(error * logScale, 4),
            DoublingYears: 20,
            GrowthYears: hazard == Hazard.Tide ? 0 : 100
        );
    }

    /// <summary>The drift of a record that is already some years out of date in its last year.</summary>
    internal Drift After(double years)
    {
        var elapsed = (int)Math.Min(years, GrowthYears);
        var growth = GrowthAfter(elapsed);
        return new Drift(
            Precise.Significant(Location * growth, 4),
            Precise.Significant(LogScale * growth, 4),
            DoublingYears + elapsed,
            GrowthYears - elapsed
        );
    }

    internal void Validate()
    {
        Require.NotNegative(Location, "drift.location");
        Require.Within(LogScale, 0, 10, "drift.logScale");
        Require.Positive(DoublingYears, "drift.doublingYears");
        Require.Within(GrowthYears, 0, 1000, "drift.growthYears");
    }
}
