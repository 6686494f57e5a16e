using Freeboard.Contracts;
using Freeboard.Contracts.Portfolios;
using Freeboard.Contracts.Reports;
using Freeboard.Contracts.Shards;
using Freeboard.Contracts.Sites;
using Freeboard.Extremes.Fitting;
using Freeboard.Gateway.Access;

namespace Freeboard.Gateway.Api;

internal static class PortfolioRoutes
{
    public static void MapPortfolios(this IEndpointRouteBuilder api)
    {
        var portfolios = api.MapGroup("/portfolios").WithTags("Portfolios");

        portfolios
            .MapGet("", async (IGrainFactory grains, string? asOf, bool? archived) =>
                Array.FindAll(await grains.PortfolioIndex().Portfolios(Instants.Parse(asOf, "asOf")), portfolio =>
                    portfolio.Settings.IsArchived == (archived ?? false)
                )
            )
            .WithSummary("List portfolios. With archived, list the archived ones instead.");

        portfolios
            .MapGet("/{id}", async (IGrainFactory grains, string id, string? asOf) =>
                Array.Find(await grains.PortfolioIndex().Portfolios(Instants.Parse(asOf, "asOf")), portfolio =>
                    portfolio.Id == id
                ) ?? throw RefusedException.NotFound("portfolio", $"There is no portfolio '{id}'.")
            )
            .WithSummary("Show a portfolio's size and settings.");

        portfolios
            .MapPut("/{id}", (IGrainFactory grains, HttpContext context, string id, PortfolioSettings settings, string? reason) =>
                grains.Catalog().Configure(id, settings, Caller.OriginOf(context, reason))
            )
            .WithSummary("Replace a portfolio's settings: its tolerable risk and its systems.");

        portfolios
            .MapGet("/{id}/report", ReportAsync)
            .Produces<Report>()
            .WithSummary("The risk of every asset, and the totals. A summary leaves out the lists of assets and sites.");

        portfolios
            .MapGet("/{id}/backtest", (IGrainFactory grains, string id, string? split, string? asOf) =>
                PortfolioBacktest.RunAsync(grains, id, split, Instants.Parse(asOf, "asOf"))
            )
            .WithSummary("Test how well the promised probabilities would have held on the portfolio's own gauges.")
            .WithDescription("split is the last year that the fits may see, or several with commas between them.");

        portfolios
            .MapGet(
                "/{id}/comparison",
                (IGrainFactory grains, string id, [AsParameters] WindowParameters window, string? scenarios) =>
                    grains
                        .PortfolioIndex()
                        .Compare(
                            id,
                            window.ToQuery(),
                            (scenarios ?? "current,trend,stationary").Split(',', StringSplitOptions.TrimEntries)
                        )
            )
            .WithSummary("Compare scenarios, named with commas between them, year by year.");

        portfolios
            .MapGet("/{id}/changes", (IGrainFactory grains, string id, [AsParameters] WindowParameters window, string? since) =>
                grains
                    .PortfolioIndex()
                    .Changes(
                        id,
                        window.ToQuery(),
                        Instants.ParseStart(since, "since") ?? throw RefusedException.Invalid("since", "since is required.")
                    )
            )
            .WithSummary("Rank the assets whose risk moved since an instant, and split each move by its causes.");

        portfolios
            .MapPost(
                "/{id}/plan",
                (IGrainFactory grains, string id, [AsParameters] WindowParameters window, UpgradeRequest request) =>
                    grains.PortfolioIndex().Plan(id, window.ToQuery(), request)
            )
            .WithMetadata(new StoresNothing())
            .WithSummary("Find the capacities that meet a target, and the best upgrades within a budget. Nothing is stored.");

        portfolios
            .MapPost("/{id}/pooling", (IGrainFactory grains, HttpContext context, string id, string? reason) =>
                grains.PoolAsync(id, Caller.OriginOf(context, reason))
            )
            .WithSummary("Estimate the regional shape and trend anew, and refit the sites for which they have changed.");

        portfolios
            .MapPost(
                "/{id}/specification",
                (IGrainFactory grains, HttpContext context, string id, ModelSpecification specification, string? reason) =>
                    ProgressLines.RunAsync(
                        context,
                        progress =>
                            PortfolioSpecification.RunAsync(
                                grains,
                                id,
                                specification,
                                Caller.OriginOf(context, reason),
                                progress
                            ),
                        Results.Ok
                    )
            )
            .Produces<PortfolioRespecified>()
            .WithSummary("Say how all the portfolio's sites are to be fitted. One that cannot be fitted so keeps its model.")
            .WithDescription(ProgressLines.Explanation);

        portfolios
            .MapPost("/{id}/refit", RefitAsync)
            .Produces<RefitResult>()
            .WithSummary("Move the portfolio's fits to the newest method, and list the assets that move.")
            .WithDescription($"deriveCapacities also derives assumed capacities anew. {ProgressLines.Explanation}");
    }

    private static async Task<IResult> ReportAsync(
        IGrainFactory grains,
        string id,
        [AsParameters] WindowParameters window,
        [AsParameters] CautionParameters cautions,
        bool? summary
    )
    {
        var report = await new ShardedPortfolioQueries(grains).StartReportAsync(id, cautions.AddTo(window.ToQuery()));
        return summary == true ? Results.Ok(report.Summary) : new StreamedReport(report);
    }

    private static Task<IResult> RefitAsync(
        IGrainFactory grains,
        HttpContext context,
        string id,
        bool? dryRun,
        bool? deriveCapacities,
        string? reason
    )
    {
        var command = new RefitCommand(id) { DryRun = dryRun ?? false, DeriveCapacities = deriveCapacities ?? false };
        var origin = Caller.OriginOf(context, reason);
        return ProgressLines.RunAsync(
            context,
            progress => PortfolioRefit.RunAsync(grains, command, origin, progress),
            Results.Ok
        );
    }
}
