using Freeboard.Contracts;
using Freeboard.Contracts.Reports;
using Freeboard.Contracts.Scenarios;
using Freeboard.Extremes.Cautions;
using Freeboard.Grains.Scenarios;
using Freeboard.Grains.Sites;

namespace Freeboard.Grains.Reports;

/// <summary>A query that has been checked, with its defaults filled in.</summary>
internal sealed record ReportRequest(string Portfolio, int From, int Years, double DiscountRate, PreparedScenario Scenario)
{
    /// <summary>The current year, or the year of the as-of instant. It decides which records count as out of date.</summary>
    public int ThisYear { get; init; }

    public string? WithCaution { get; init; }

    public string? WithoutCaution { get; init; }

    public double? TolerableRisk { get; init; }

    public TotalsKey TotalsKey =>
        new(
            Portfolio,
            From,
            Years,
            DiscountRate,
            ThisYear,
            WithCaution,
            WithoutCaution,
            TolerableRisk,
            Scenario.Definition,
            Scenario.Covariates
        );

    public static ReportRequest Of(string portfolio, ReportQuery query, Catalog catalog, int thisYear)
    {
        RequireField.Within(query.From, RequireField.EarliestYear, RequireField.LatestYear - ReportQuery.MaximumYears, "from");
        RequireField.Within(query.Years, 1, ReportQuery.MaximumYears, "years");
        RequireField.Within(query.DiscountRate, 0, 1, "discountRate");
        return new ReportRequest(
            portfolio,
            query.From ?? thisYear,
            query.Years ?? ReportQuery.DefaultYears,
            query.DiscountRate ?? ReportQuery.DefaultDiscountRate,
            new PreparedScenario(catalog.Scenario(query.Scenario), catalog.Covariates)
        )
        {
            ThisYear = thisYear,
            TolerableRisk = catalog.SettingsOf(portfolio).TolerableRisk,
            WithCaution = CheckCode(query.WithCaution, "withCaution"),
            WithoutCaution = CheckCode(query.WithoutCaution, "withoutCaution"),
        };
    }

    /// <summary>Whether an asset passes the report's filters on cautions.</summary>
    public bool Lists(AssetRisk asset)
    {
        bool Has(string code) => asset.Cautions.Any(caution => caution.Code == code);
        return (WithCaution is null || Has(WithCaution)) && (WithoutCaution is null || !Has(WithoutCaution));
    }

    public AssessmentKey KeyFor(SiteRiskState site) =>
        new(Portfolio, From, Years, DiscountRate, Scenario.Definition.Base, Scenario.EffectOn(site), ThisYear);

    /// <summary>The present value of an amount for each year of the window, each due at the end of its year.</summary>
    public double Discounted(double[] byYear)
    {
        var value = 0.0;
        for (var year = byYear.Length - 1; year >= 0; year--)
        {
            value = (value + byYear[year]) / (1 + DiscountRate);
        }

        return value;
    }

    private static string? CheckCode(string? code, string field) =>
        code is null || CautionCodes.All.Contains(code)
            ? code
            : throw RefusedException.Invalid(
                field,
                $"'{code}' is not the code of a caution. Use one of: {string.Join(", ", CautionCodes.All)}."
            );
}

/// <summary>Everything that a site's assessment depends on, apart from the site. It is the key of the cache.</summary>
internal readonly record struct AssessmentKey(
    string Portfolio,
    int From,
    int Years,
    double DiscountRate,
    BaseScenario Base,
    string Effect,
    int ThisYear
);

/// <summary>Everything that a report's totals depend on, apart from the sites. It is the key of the cache.</summary>
/// <param name="Covariates">
/// Compared by reference, like the scenario's adjustments. The catalog keeps the same objects until they change.
/// </param>
internal readonly record struct TotalsKey(
    string Portfolio,
    int From,
    int Years,
    double DiscountRate,
    int ThisYear,
    string? WithCaution,
    string? WithoutCaution,
    double? TolerableRisk,
    Scenario Scenario,
    CovariateSet Covariates
);
