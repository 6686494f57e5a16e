using System.Runtime.InteropServices;
using Freeboard.Contracts.Reports;
using Freeboard.Extremes.Portfolios;
using Freeboard.Extremes.Simulation;
using Freeboard.Grains.Portfolios;
using Freeboard.Grains.Reports;

namespace Freeboard.Grains.Jobs;

/// <summary>What a simulation needs from one site: the failure probabilities of its assets, without the fitted model.</summary>
/// <param name="LastingError">See <see cref="SimulatedSite.LastingError"/>.</param>
internal sealed record SiteInput(string Id, Position? Position, double LastingError, IReadOnlyList<AssetInput> Assets)
{
    public static SiteInput Of(SiteEntry entry, ReportRequest reportRequest)
    {
        var site = entry.RiskState;
        ScenarioForecast? scenarioForecast = null;
        var assets = entry
            .Assess(reportRequest)
            .Assets.ConvertAll(line =>
            {
                var assetState = site.FindAsset(line.Id)!;
                if (reportRequest.Years == 1 && assetState.Asset.Damage is null)
                {
                    // For a single year, the report already holds the only probability that is needed.
                    double[] chance = [line.AnnualProbability];
                    return AssetInput.Of(line, chance, chance, line.Value is { } value ? [new(value, chance)] : []);
                }

                var asset = new ExposedAsset(
                    assetState,
                    scenarioForecast ??= ScenarioForecast.Of(site, reportRequest.Scenario),
                    reportRequest
                );
                return AssetInput.Of(line, asset.Annual, asset.Cumulative(), asset.LossSteps());
            });

        // An error that lasts for the whole window matters only when the window is longer than one year.
        var middle = reportRequest.From + (reportRequest.Years / 2);
        var error =
            reportRequest.Years > 1 && scenarioForecast is not null
                ? Attempt.Number(() => scenarioForecast.Forecast.ErrorInScores(middle))
                : 0;
        var position = Extremes.Portfolios.Position.Of(site.Details.Latitude, site.Details.Longitude);
        return new SiteInput(site.Id, position, error ?? 0, assets);
    }
}

/// <summary>
/// An asset's failure probabilities for each year. They are sent as bytes, which take a third of the space of JSON.
/// </summary>
internal sealed record AssetInput(SimulatedLine Line, byte[] Annual, byte[] Cumulative, IReadOnlyList<PackedLossStep> Losses)
{
    public static AssetInput Of(AssetRisk line, double[] annual, double[] cumulative, List<LossStep> losses) =>
        new(
            new SimulatedLine(line.Id, line.Currency, line.Value is not null),
            Pack(annual),
            Pack(cumulative),
            losses.ConvertAll(step => new PackedLossStep(
                step.Amount,
                ReferenceEquals(step.Annual, annual) ? null : Pack([.. step.Annual])
            ))
        );

    /// <param name="currency">The index of the asset's currency in the portfolio's list.</param>
    public SimulatedAsset Unpack(int currency)
    {
        var annual = Unpack(Annual);
        var losses = Losses.Select(step => new LossStep(step.Amount, step.Annual is null ? annual : Unpack(step.Annual)));
        return new SimulatedAsset(annual, Unpack(Cumulative), [.. losses], currency);
    }

    private static byte[] Pack(double[] chances) => MemoryMarshal.AsBytes(chances.AsSpan()).ToArray();

    private static double[] Unpack(byte[] bytes) => MemoryMarshal.Cast<byte, double>(bytes).ToArray();
}

/// <param name="Annual">Null if the amount is lost at every failure.</param>
internal sealed record PackedLossStep(double Amount, byte[]? Annual);

/// <summary>The details of an asset that a simulation's result needs.</summary>
internal sealed record SimulatedLine(string Id, string? Currency, bool HasValue);
