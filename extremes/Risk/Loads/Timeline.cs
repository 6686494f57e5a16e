using Freeboard.Extremes.Models;
using Freeboard.Extremes.Numerics;
using Freeboard.Extremes.Series;

namespace Freeboard.Extremes.Risk.Loads;

/// <summary>An outlook laid over one model: how far its trend has run, and what is added to it, in any year.</summary>
internal sealed class Timeline
{
    /// <summary>An outlook's factors are not asked about later years. Only a very long wait reaches them.</summary>
    public const int LastOutlookYear = 3000;

    private readonly Outlook outlook;
    private readonly IReadOnlyList<CovariateEffect> effects;
    private readonly YearPath?[] paths;

    /// <param name="trendEnds">The last year in which the model's own trend moves.</param>
    public Timeline(HazardModel model, Outlook outlook, double trendStarts, double trendEnds)
    {
        this.outlook = outlook;
        effects = model.Covariates ?? [];
        paths =
            effects.Count == 0 || outlook.Trend == TrendHandling.Stationary
                ? []
                : [.. effects.Select(effect => outlook.Covariates?.GetValueOrDefault(effect.Name))];
        ReferenceYear = model.ReferenceYear;
        TrendStarts = Math.Min(trendStarts, trendEnds);
        TrendEnds = trendEnds;
        SteadyFrom = model.HasTrend && trendStarts < trendEnds ? trendEnds : double.NegativeInfinity;
        if (HasFactors || paths.Any(path => path is not null))
        {
            SteadyFrom = Math.Max(SteadyFrom, LastOutlookYear);
        }
    }

    public int ReferenceYear { get; }

    public double TrendStarts { get; }

    public double TrendEnds { get; }

    /// <summary>Nothing changes from this year on.</summary>
    public double SteadyFrom { get; }

    public bool HasFactors => (outlook.Intensity ?? outlook.Frequency ?? outlook.Shift) is not null;

    public bool HasFrequency => outlook.Frequency is not null;

    /// <summary>
    /// Whether nothing but the model's own trend moves in these years, and it neither starts nor stops in them.
    /// </summary>
    public bool IsSmooth(int from, int years) =>
        !HasFactors && effects.Count == 0 && TrendStarts <= from && from + years - 1 <= TrendEnds;

    /// <summary>The years for which the trend has run since the reference year.</summary>
    public double Elapsed(double year) => Math.Clamp(year, TrendStarts, TrendEnds) - ReferenceYear;

    public double Frequency(double year) => Checked(outlook.Frequency, year, 1, 0, "frequency");

    public double Intensity(double year) => Checked(outlook.Intensity, year, 1, double.Epsilon, "intensity");

    public double Shift(double year) => Checked(outlook.Shift, year, 0, double.MinValue, "shift");

    /// <summary>The load of the bare model that the outlook raises to this level.</summary>
    public double ToModel(double level, double year) => (level - Shift(year)) / Intensity(year);

    public double FromModel(double load, double year) => Shift(year) + (Intensity(year) * load);

    /// <summary>The location and the log-scale in a year.</summary>
    public (double Location, double LogScale) Position(ParameterVector parameters, double year)
    {
        var (location, logScale) = parameters.Drift(Elapsed(year));
        for (var index = 0; index < paths.Length; index++)
        {
            var anomaly = paths[index]?.At(Math.Min(year, outlook.TrendStopsIn ?? year)) - effects[index].Reference ?? 0;
            location += anomaly * parameters[ParameterVector.LocationEffect(index)];
            logScale += anomaly * parameters[ParameterVector.LogScaleEffect(index)];
        }

        // A scale that runs away over millennia must stay finite and above zero.
        return (parameters.Location + location, Math.Clamp(parameters[Slot.LogScale] + logScale, -600, 600));
    }

    private static double Checked(Func<int, double>? path, double year, double absent, double lowest, string field)
    {
        if (path is null)
        {
            return absent;
        }

        var value = path((int)Math.Min(year, LastOutlookYear));
        Require.Check(value, value >= lowest, field, lowest < 0 ? "finite in every year" : "finite and positive in every year");
        return value;
    }
}
