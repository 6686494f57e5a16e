using System.Numerics.Tensors;
using Freeboard.Contracts.Reports;
using Freeboard.Grains.Portfolios;

namespace Freeboard.Grains.Reports;

/// <summary>The expected failures and losses of some sites, in each year of a window.</summary>
internal static class YearTotals
{
    private const int SitesAtOnce = 512;

    public static YearTotal[] Of(IEnumerable<SiteEntry> sites, Question question)
    {
        var (annual, cumulative) = (new double[question.Years], new double[question.Years]);
        var losses = new SortedDictionary<string, double[]>(StringComparer.Ordinal);
        foreach (
            var asset in sites
                .Chunk(SitesAtOnce)
                .SelectMany(part => Workers.Map(part, site => Years(site, question)))
                .SelectMany(each => each)
        )
        {
            TensorPrimitives.Add(annual, asset.Annual, annual);
            TensorPrimitives.Add(cumulative, asset.Cumulative, cumulative);
            if (asset.Losses is not null)
            {
                losses.TryAdd(asset.Currency, new double[question.Years]);
                TensorPrimitives.Add(losses[asset.Currency], asset.Losses, losses[asset.Currency]);
            }
        }

        var years = Enumerable
            .Range(0, question.Years)
            .Select(year => new YearTotal(
                question.From + year,
                annual[year],
                cumulative[year],
                [.. losses.Select(loss => new Amount(loss.Key.Length > 0 ? loss.Key : null, loss.Value[year]))]
            ));
        return [.. years];
    }

    private static List<AssetYears> Years(SiteEntry site, Question question) =>
        ExposedAsset
            .AtSite(site.Standing, question, asset => new AssetYears(
                asset.Annual,
                asset.Cumulative(),
                asset.Standing.Asset.Value is null ? null : asset.ExpectedLosses(),
                asset.Standing.Asset.Currency ?? ""
            ))
            .Results;

    private sealed record AssetYears(double[] Annual, double[] Cumulative, double[]? Losses, string Currency);
}
