using Freeboard.Extremes.Distributions;
using Freeboard.Extremes.Models;
using Freeboard.Extremes.Risk;

namespace Freeboard.Extremes.Tests.Support;

/// <summary>Forecasts of models whose slopes count from 2020.</summary>
internal static class Declared
{
    public const int Start = 2020;

    public static Forecast Annual(
        ModelParameters parameters,
        Distribution distribution = Distribution.Gev,
        Outlook? outlook = null
    ) =>
        Forecast.Of(
            new HazardModel
            {
                Distribution = distribution,
                ReferenceYear = Start,
                Parameters = parameters,
            },
            outlook
        );

    public static Forecast Events(ModelParameters parameters, ObservedEvents? observed = null, Outlook? outlook = null) =>
        Forecast.Of(
            new HazardModel
            {
                Kind = ModelKind.EventProcess,
                ReferenceYear = Start,
                Parameters = parameters,
                Observed = observed,
            },
            outlook
        );
}
