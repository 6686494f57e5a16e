using System.Net.Mime;
using System.Text;
using Freeboard.Contracts;
using Freeboard.Contracts.Portfolios;
using Freeboard.Contracts.Reports;
using Freeboard.Contracts.Shards;
using Freeboard.Formats.Exports;
using Freeboard.Formats.Pages;
using Freeboard.Gateway.Access;
using Freeboard.Gateway.Api;

namespace Freeboard.Gateway.Exports;

internal static class BoardRoutes
{
    private const string Route = "/portfolios/{id}/board-report";
    private const int DefaultMonthsBack = 3;

    /// <summary>The limit used for a portfolio without a tolerable risk: the annual chance of the 100-year flood.</summary>
    private const double DefaultAnnualTarget = 0.01;

    private const string Parameters =
        "since is the date from which changes are counted; by default three months ago. "
        + "scenarios are compared with the report's own, and have commas between them.";

    public static void MapBoardReport(this IEndpointRouteBuilder api)
    {
        api.MapGet(
                Route,
                (IGrainFactory grains, string id, [AsParameters] WindowParameters window, string? since, string? scenarios) =>
                    WriteAsync(grains, id, window, since, scenarios, new UpgradeRequest())
            )
            .Produces<string>(contentType: MediaTypeNames.Text.Html)
            .WithTags("Portfolios")
            .WithSummary("Download the board's report, which prints on at most four pages.")
            .WithDescription(Parameters);

        api.MapPost(Route, WriteAsync)
            .Produces<string>(contentType: MediaTypeNames.Text.Html)
            .WithMetadata(new StoresNothing())
            .WithTags("Portfolios")
            .WithSummary("Download the board's report with a plan. The body is that of a plan, and nothing is stored.")
            .WithDescription(Parameters);
    }

    private static async Task<IResult> WriteAsync(
        IGrainFactory grains,
        string id,
        [AsParameters] WindowParameters window,
        string? since,
        string? scenarios,
        UpgradeRequest request
    )
    {
        var board = await GatherAsync(grains, id, window.ToQuery(), Instants.ParseStart(since, "since"), scenarios, request);
        return Results.File(Encoding.UTF8.GetBytes(BoardPage.Of(board)), ExportFormat.Html.MediaType, $"{id}-board.html");
    }

    private static async Task<BoardReport> GatherAsync(
        IGrainFactory grains,
        string id,
        ReportQuery query,
        DateTimeOffset? since,
        string? scenarios,
        UpgradeRequest request
    )
    {
        var compared = ExportSource.ScenariosToCompare(scenarios, query.Scenario ?? "current");
        if (compared.Length > BoardReport.MaxScenarios)
        {
            throw RefusedException.Invalid(
                "scenarios",
                $"scenarios must be at most {BoardReport.MaxScenarios}, with the report's own, to fit on the page."
            );
        }

        var started = DateTimeOffset.UtcNow;
        var register = new ShardedPortfolioQueries(grains);
        var report = await register.StartReportAsync(id, query);
        var summary = report.Summary;

        // Fix one instant for all sections, so that they agree even if data arrive meanwhile.
        var instant = query.AsOf ?? (summary.AsOf > started ? summary.AsOf : started);
        var same = query with { AsOf = instant, From = summary.From };
        if (since > instant)
        {
            throw RefusedException.Invalid("since", "The date from which changes are counted lies after that of the report.");
        }

        if (request is { TargetRisk: null, TargetAnnualRisk: null })
        {
            request = request with { TargetAnnualRisk = summary.TolerableRisk ?? DefaultAnnualTarget };
        }

        var plan = await register.Plan(id, same, request);
        var start = since ?? new DateTimeOffset(instant.UtcDateTime.Date.AddMonths(-DefaultMonthsBack));
        var portfolio = Array.Find(await register.Portfolios(instant), each => each.Id == id);
        return new BoardReport(
            summary with { Assets = await report.AssetsAsync().ToListAsync() },
            portfolio?.Settings.Description,
            await register.Changes(id, same, start),
            await register.Compare(id, same, compared),
            request,
            plan,
            Outlines.All
        );
    }
}
