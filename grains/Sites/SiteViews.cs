using Freeboard.Contracts.Assets;
using Freeboard.Contracts.Sites;
using Freeboard.Extremes.Accounts;
using Freeboard.Extremes.Cautions;
using Freeboard.Extremes.Risk;
using Freeboard.Grains.Scenarios;

namespace Freeboard.Grains.Sites;

internal static class SiteViews
{
    public static IReadOnlyList<ReturnPeriod> ReturnPeriods { get; } = [new(2), new(10), new(50), new(100), new(500), new(1_000)];

    public static SiteSummary Summary(SiteRiskState site, int year) =>
        new()
        {
            Id = site.Id,
            Name = site.Details.Name,
            Hazard = site.Hazard,
            Unit = site.Details.Unit,
            Latitude = site.Details.Latitude,
            Longitude = site.Details.Longitude,
            Series = site.Details.Series,
            YearBasis = site.Details.YearBasis,
            Agency = site.Details.Agency,
            Catchment = site.Details.Catchment,
            Tags = site.Details.Tags,
            Portfolios = [.. site.Portfolios],
            IsArchived = site.IsArchived,
            Version = site.Version,
            ChangedAt = site.ChangedAt,
            Status = site.Status,
            FitFailure = site.WhyNoModel,
            Cautions = CautionsOf(site, year),
            Approval = site.Approval,
        };

    public static SiteView Whole(SiteState state, CovariateSet covariates, int year)
    {
        var site = state.RiskState;
        var forecast = SiteForecasts.CurrentOrNull(site, covariates);
        return new SiteView(Summary(site, year))
        {
            ObservationCount = state.Record?.Count ?? 0,
            LastObservation = state.Record?.All.LastOrDefault(observation => observation.Year is not null),
            MeanSeaLevels = state.MeanSeaLevelList(),
            Datum = site.Details.Datum,
            Rating = site.Rating,
            Specification = site.Specification,
            Model = site.Declared ?? site.Fit?.Model,
            Fit = site.Fit,
            Account = site.Fit is { } fit
                ? Attempt.OrDefault(() => FitAccount.Of(RefitAndReassess.RequestFor(state, covariates), fit))
                : null,
            Bulletin17c = state.Bulletin17c,
            Regional = site.Regional,
            Year = year,
            ReturnLevels =
            [
                .. from period in ReturnPeriods
                let level = Level(forecast, period, year)
                where level is not null
                select WithStage(period, level.Value, site),
            ],
            Assets = [.. site.Assets.Select(asset => Of(asset, site, forecast, year))],
        };
    }

    public static SiteLevel WithStage(ReturnPeriod period, double level, SiteRiskState site) =>
        new(period.Years, level)
        {
            Stage = site.Rating?.StageAt(level),
            IsStageExtrapolated = site.Rating?.Covers(level) == false,
        };

    /// <param name="siteCautions">The site's cautions under a scenario. By default, those of its fit are used.</param>
    public static AssetView Of(
        AssetState asset,
        SiteRiskState site,
        Forecast? forecast,
        int year,
        IReadOnlyList<Caution>? siteCautions = null
    ) =>
        new(
            asset.Asset,
            AssetCapacity.LevelIn(year, asset, site),
            site.Details.Unit,
            SiteForecasts.AnnualProbability(forecast, asset, site, year)
        )
        {
            CapacityAssumed = asset.IsCapacityAssumed,
            Cautions =
            [
                .. siteCautions ?? CautionsOf(site, year),
                .. AssetCautions.Of(asset, AssetCapacity.OrNull(asset, site), site, forecast, year, year),
            ],
        };

    /// <param name="year">The current year, which decides whether the record is out of date.</param>
    public static IReadOnlyList<Caution> CautionsOf(SiteRiskState site, int year) =>
        site.Fit is { } fit ? FitCautions.Of(fit, year) : [];

    public static double? Level(Forecast? forecast, ReturnPeriod period, int year) =>
        forecast is null ? null : Attempt.Number(() => forecast.Level(period.AnnualProbability, year));
}
