using System.Numerics.Tensors;
using Freeboard.Contracts.Reports;
using Freeboard.Grains.Portfolios;

namespace Freeboard.Grains.Reports;

internal static class ScenarioComparison
{
    public const int MostScenarios = 12;

    private const int SitesAtOnce = 512;

    public static Comparison Of(RegisterState register, List<Question> questions)
    {
        var first = questions[0];
        var sites = register.SitesOf(first.Portfolio);
        return new Comparison(
            first.Portfolio,
            first.From,
            first.Years,
            questions.ConvertAll(question => PathOf(register, sites, question))
        );
    }

    private static ScenarioPath PathOf(RegisterState register, List<SiteEntry> sites, Question question)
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

        var assessments = Workers.Map(sites, site => site.Assess(question));
        var years = Enumerable
            .Range(0, question.Years)
            .Select(year => new YearTotal(
                question.From + year,
                annual[year],
                cumulative[year],
                [.. losses.Select(loss => new Amount(loss.Key.Length > 0 ? loss.Key : null, loss.Value[year]))]
            ));
        return new ScenarioPath(
            question.Scenario.Definition.Name,
            question.Scenario.Definition.Version,
            assessments.Sum(site => site.Unassessed.Count),
            [.. PortfolioReport.Warnings(register, question, sites, assessments)],
            [.. years]
        );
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
