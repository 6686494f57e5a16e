using Freeboard.Extremes.Risk.Loads;

namespace Freeboard.Extremes.Risk;

/// <summary>
/// An event process's best-fit risk, as that of a Poisson process frozen in the reference year plus what each change adds.
/// The causes interact, so each gets its mean effect over the orders in which they could be added (its Shapley value).
/// </summary>
public sealed record RiskAttribution(double Stationary, double Frequency, double Intensity, double Dependence)
{
    /// <exception cref="InvalidInputException">The model is not an event process, or the question is invalid.</exception>
    public static RiskAttribution Of(Forecast forecast, Capacity capacity, int from, int years)
    {
        forecast.EventsIn(from, years);
        var (_, levels) = forecast.Prepare(capacity, from, years);
        double RiskWith(Causes causes) =>
            Mixture.Failure(forecast.Only(causes).Mixture.Against(capacity, forecast.FailsBelow).Best, levels, from, years);

        var risks = Enumerable.Range(0, 8).Select(bits => (Causes)bits).ToDictionary(causes => causes, RiskWith);
        double Effect(Causes cause) =>
            risks
                .Keys.Where(others => !others.HasFlag(cause))
                .Sum(others => (risks[others | cause] - risks[others]) / (int.PopCount((int)others) == 1 ? 6 : 3));

        return new RiskAttribution(
            risks[Causes.None],
            Effect(Causes.Frequency),
            Effect(Causes.Intensity),
            Effect(Causes.Dependence)
        );
    }

    internal static (Models.HazardModel Model, Outlook Outlook) Keep(Causes causes, Models.HazardModel model, Outlook outlook)
    {
        var kept = model.Parameters;
        if (!causes.HasFlag(Causes.Frequency))
        {
            (kept, outlook) = (kept with { RateSlope = null }, outlook with { Frequency = null });
        }

        if (!causes.HasFlag(Causes.Intensity))
        {
            kept = kept with { ThresholdSlope = null, ScaleSlope = null, LogScaleSlope = null };
            outlook = outlook with { Intensity = null, Shift = null };
        }

        if (!causes.HasFlag(Causes.Dependence))
        {
            // The events already seen have raised the rate for good.
            var inForce = 1 + (kept.Dependence * model.Observed?.Events ?? 0);
            kept = kept with { Rate = kept.Rate * inForce, RateSlope = kept.RateSlope * inForce, Dependence = null };
        }

        return (model with { Parameters = kept }, outlook with { Dependence = null });
    }
}

[Flags]
internal enum Causes
{
    None = 0,
    Frequency = 1,
    Intensity = 2,
    Dependence = 4,
}
