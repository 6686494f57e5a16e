using Freeboard.Contracts;
using Freeboard.Contracts.Portfolios;
using Freeboard.Contracts.Shards;
using Freeboard.Contracts.Units;
using Freeboard.Extremes;
using Freeboard.Extremes.Portfolios;
using Freeboard.Extremes.Risk;
using Freeboard.Grains.Portfolios;
using Freeboard.Grains.Sites;

namespace Freeboard.Grains.Reports;

/// <summary>What to fix first: the capacity that each asset needs, and the best options within a budget.</summary>
internal static class UpgradePlanner
{
    private const int MaxOptions = 100_000;

    /// <summary>Chooses the best options within the budget. The needed capacities are added by <see cref="Needs"/>.</summary>
    /// <param name="portfolioIndex">It must hold the sites of the options' assets.</param>
    public static UpgradePlan ChooseOptions(
        PortfolioIndexState portfolioIndex,
        ReportRequest reportRequest,
        UpgradeRequest request
    )
    {
        Check(request, reportRequest);
        var options = (request.Options ?? [])
            .Select((option, index) => Prepare(option, $"options[{index}]", portfolioIndex, reportRequest))
            .ToList();
        var currencies = options.Select(each => each.Asset.State.Asset.Currency).Distinct().ToList();
        RequireField.That(
            currencies.Count <= 1,
            "options",
            "are in several currencies, which cannot be added up: plan each by itself"
        );

        var values = Workers.Map(options, each => UpgradeValues.Of(each.Asset, each.Option, reportRequest));
        var choice = BudgetChoice.Best(
            [.. values.Select(value => new Candidate(value.Option.Asset, value.Option.Cost, value.NetPresentValue))],
            request.Budget ?? double.MaxValue
        );
        var places = choice.Chosen.ToHashSet();
        var chosen = values.Where((_, index) => places.Contains(index)).ToList();
        return new UpgradePlan
        {
            Portfolio = reportRequest.Portfolio,
            Scenario = reportRequest.Scenario.Definition.Name,
            From = reportRequest.From,
            Years = reportRequest.Years,
            DiscountRate = reportRequest.DiscountRate,
            Options =
            [
                .. values
                    .Select((value, index) => value with { Chosen = places.Contains(index) })
                    .OrderByDescending(value => value.NetPresentValue),
            ],
            Currency = currencies.FirstOrDefault(),
            Budget = request.Budget,
            Cost = chosen.Sum(value => value.Option.Cost),
            AvoidedLoss = chosen.Sum(value => value.AvoidedLoss),
            NetPresentValue = chosen.Sum(value => value.NetPresentValue),
            Optimal = choice.Optimal,
        };
    }

    /// <param name="request">A request that <see cref="ChooseOptions"/> has accepted.</param>
    public static NeedsPart Needs(List<SiteEntry> sites, ReportRequest reportRequest, UpgradeRequest request)
    {
        request = WithTarget(request, reportRequest);
        var found = Workers.Map(sites, site =>
            ExposedAsset.AtSite(site.RiskState, reportRequest, asset => NeedOf(asset, request, reportRequest))
        );
        var needs = sites.Zip(found, (site, each) =>
            each.Results.OfType<CapacityNeed>().Select(need => CostRules.Apply(request.CostRules ?? [], need, site.RiskState))
        );
        return new NeedsPart([.. needs.SelectMany(atSite => atSite)], [.. found.SelectMany(site => site.Unassessed)]);
    }

    /// <summary>Without a target of its own, a request takes the portfolio's tolerable risk.</summary>
    private static UpgradeRequest WithTarget(UpgradeRequest request, ReportRequest reportRequest) =>
        request is { TargetRisk: null, TargetAnnualRisk: null }
            ? request with
            {
                TargetAnnualRisk = reportRequest.TolerableRisk,
            }
            : request;

    private static void Check(UpgradeRequest request, ReportRequest reportRequest)
    {
        RequireField.Probability(request.TargetRisk, "targetRisk");
        RequireField.Probability(request.TargetAnnualRisk, "targetAnnualRisk");
        RequireField.That(
            request.TargetRisk is null || request.TargetAnnualRisk is null,
            "targetRisk",
            "cannot be given with targetAnnualRisk"
        );
        RequireField.NotNegative(request.Budget, "budget");
        RequireField.NoNulls(request.Options, "options");
        RequireField.That(!(request.Options?.Count > MaxOptions), "options", $"must be at most {MaxOptions}");
        CostRules.Check(request.CostRules ?? []);
        var hasRules = request.CostRules?.Count > 0;
        RequireField.That(
            request.Budget is null || request.Options?.Count > 0 || hasRules,
            "budget",
            "needs options or cost rules to be spent on"
        );
        request = WithTarget(request, reportRequest);
        RequireField.That(
            (request.TargetRisk ?? request.TargetAnnualRisk) is not null || !hasRules,
            "targetRisk",
            "is missing: cost rules raise assets to a target. Give one, or set the portfolio's tolerable risk"
        );
        RequireField.That(
            (request.TargetRisk ?? request.TargetAnnualRisk) is not null || request.Options?.Count > 0,
            "targetRisk",
            "is missing: give a target or upgrade options, or set the portfolio's tolerable risk"
        );
    }

    /// <returns>The option's asset, and the option with its capacity in the site's unit.</returns>
    private static (ExposedAsset Asset, UpgradeOption Option) Prepare(
        UpgradeOption option,
        string at,
        PortfolioIndexState portfolioIndex,
        ReportRequest reportRequest
    )
    {
        TextRules.CheckText(option.Name, $"{at}.name");
        RequireField.Finite(option.Capacity, $"{at}.capacity");
        RequireField.NotNegative(option.Cost, $"{at}.cost");
        if (portfolioIndex.FindAsset(option.Asset) is not var (site, assetState) || !assetState.IsIn(reportRequest.Portfolio))
        {
            throw RefusedException.Invalid(
                $"{at}.asset",
                $"{at}.asset names '{option.Asset}', which is not in portfolio {reportRequest.Portfolio}."
            );
        }

        var asset = assetState.Asset;
        RequireField.That(asset.Value is not null, $"{at}.asset", $"{asset.Id} has no value, so no avoided loss can be found");
        RequireField.That(asset.FailureSet is null, $"{at}.asset", $"{asset.Id} has a failure set, not a capacity to raise");
        RequireField.That(
            option.Currency is null || string.Equals(option.Currency, asset.Currency, StringComparison.OrdinalIgnoreCase),
            $"{at}.currency",
            $"must be that of the asset's value ({asset.Currency ?? "none"})"
        );
        try
        {
            var exposed = new ExposedAsset(assetState, ScenarioForecast.Of(site, reportRequest.Scenario), reportRequest);
            var level = LevelOf(option, at, exposed);
            var present = option.IsCrest
                ? $"crest of {asset.Id}, {Freeboards.CrestIn(exposed.From, exposed):G6} {HeightScale.Of(asset, site).Unit}"
                : $"{exposed.Level:G6} {site.Details.Unit}".TrimEnd() + $" of {asset.Id}";
            RequireField.That(
                site.FailsBelow ? level < exposed.Level : level > exposed.Level,
                $"{at}.capacity",
                $"must be stronger than the present {present.TrimEnd()}"
            );
            return (exposed, option with { Capacity = level, IsCrest = false, Unit = null });
        }
        catch (InvalidInputException error)
        {
            throw RefusedException.Invalid($"{at}.asset", $"{at}.asset {asset.Id} cannot be assessed. {error.Message}");
        }
    }

    private static double LevelOf(UpgradeOption option, string at, ExposedAsset exposed)
    {
        var (asset, site) = (exposed.State.Asset, exposed.ScenarioForecast.Site);
        RequireField.That(
            !option.IsCrest || asset.Height is not null,
            at,
            $"gives a crest, and {asset.Id} has no stage or elevation. Give its new capacity"
        );
        var unit = option.IsCrest ? HeightScale.Of(asset, site).Unit : site.Details.Unit;
        var factor = option.Unit is null ? 1 : UnitConversion.Factor(option.Unit, unit ?? "");
        RequireField.That(
            factor is not null,
            $"{at}.unit",
            $"is {option.Unit}, which cannot be converted to {unit ?? "no unit"}"
        );
        var converted = option.Capacity * factor!.Value;
        return option.IsCrest ? Freeboards.LevelOfCrest(converted, exposed) : converted;
    }

    private static CapacityNeed? NeedOf(ExposedAsset exposed, UpgradeRequest request, ReportRequest reportRequest)
    {
        var risk = request.TargetRisk is not null
            ? exposed.FailureWithin(exposed.Years)
            : exposed.Annual.Sum() / Math.Max(1, exposed.Years);
        if ((request.TargetRisk ?? request.TargetAnnualRisk) is not { } target || risk <= target)
        {
            return null;
        }

        var asset = exposed.State.Asset;
        var need = new CapacityNeed(
            asset.Id,
            asset.Name,
            risk,
            target,
            exposed.Level,
            null,
            exposed.ScenarioForecast.Site.Details.Unit,
            null
        )
        {
            CapacityAssumed = exposed.State.IsCapacityAssumed,
            Cautions = AssetLines.CautionsOf(exposed, reportRequest),
        };
        try
        {
            var level = Design.Level(
                exposed.ScenarioForecast.Forecast,
                new DesignCriterion
                {
                    From = exposed.From,
                    Years = exposed.Years,
                    Risk = request.TargetRisk,
                    AnnualRisk = request.TargetAnnualRisk,
                    Capacity = exposed.Capacity,
                }
            );
            var required = exposed.ScenarioForecast.Site.Fit is null ? level.Level : level.Predictive;
            return required is { } capacity
                ? Requiring(capacity, need, exposed)
                : need with
                {
                    Reason = "No capacity meets the target.",
                };
        }
        catch (InvalidInputException error)
        {
            return need with { Reason = error.Message };
        }
    }

    private static CapacityNeed Requiring(double capacity, CapacityNeed need, ExposedAsset exposed)
    {
        var asset = exposed.State.Asset;
        if (asset.Height is null)
        {
            return need with { RequiredCapacity = capacity };
        }

        var site = exposed.ScenarioForecast.Site;
        return need with
        {
            RequiredCapacity = capacity,
            RequiredCrest = Freeboards.CrestIn(exposed.From, exposed.WithCapacity(capacity)),
            CrestUnit = HeightScale.Of(asset, site).Unit,
            Cautions =
                site.Rating is { } rating && !rating.Covers(capacity)
                    ? [.. need.Cautions, AssetCautions.Extrapolated("The needed capacity", "The needed crest", rating)]
                    : need.Cautions,
        };
    }
}
