using Freeboard.Contracts;
using Freeboard.Contracts.Imports;
using Freeboard.Contracts.Reports;
using Freeboard.Contracts.Scenarios;
using Freeboard.Contracts.Shards;
using Freeboard.Contracts.Simulations;
using Freeboard.Contracts.Sites;

namespace Freeboard.Gateway.Access;

/// <summary>
/// Checks every grain call that is made for a key limited to some portfolios, and removes from each answer what the key may not
/// see. All routes, exports and feeds get their data through these calls.
/// </summary>
/// <remarks>What the key may change is checked separately, by each site.</remarks>
internal sealed class LimitedCallFilter(IHttpContextAccessor requests) : IOutgoingGrainCallFilter
{
    public async Task Invoke(IOutgoingGrainCallContext call)
    {
        var isOurs = call.InterfaceMethod.DeclaringType?.Assembly == typeof(Origin).Assembly;
        var request = isOurs && call.SourceContext is null ? requests.HttpContext : null;
        if (request?.Features.Get<Caller>() is not { Portfolios: not null } caller)
        {
            await call.Invoke();
            return;
        }

        var grains = (IGrainFactory)request.RequestServices.GetService(typeof(IGrainFactory))!;
        var limit = new LimitedView(grains, caller);
        await CheckArgumentsAsync(call, grains, caller.Portfolios);
        await CheckTargetAsync(call, grains, caller.Portfolios);
        await call.Invoke();
        if (call.Result is { } answer)
        {
            call.Result = await limit.OfAsync(answer, call.TargetId.Key.ToString()!);
        }
    }

    private static async Task CheckArgumentsAsync(IOutgoingGrainCallContext call, IGrainFactory grains, IReadOnlyList<string> own)
    {
        foreach (var parameter in call.InterfaceMethod.GetParameters())
        {
            var argument = call.Request.GetArgument(parameter.Position);
            if (parameter.Name == "portfolio" && argument is string portfolio && !own.Contains(portfolio))
            {
                throw PortfolioLimits.Outside(portfolio, own);
            }

            var scenario = argument switch
            {
                ReportQuery query => query.Scenario,
                SimulationRequest simulation => simulation.Scenario,
                string name when parameter.Name == "scenario" || call.MethodName == nameof(ICatalogGrain.Scenario) => name,
                _ => null,
            };
            await RequireScenarioAsync(grains, scenario);
        }
    }

    /// <summary>
    /// Refuses an unknown scenario here, because the grains' own message would list every portfolio's scenarios.
    /// </summary>
    private static async Task RequireScenarioAsync(IGrainFactory grains, string? scenario)
    {
        if (scenario is null or "current" or "trend" or "stationary")
        {
            return;
        }

        var visible = await grains.Catalog().Scenarios(null);
        var exists = scenario.Split('@') switch
        {
            [var name] => Array.Exists(visible, each => each.Name == name),
            [var name, var text] when int.TryParse(text, out var version) => Array.Exists(visible, each =>
                each.Name == name && version <= each.Version && version >= Math.Min(1, each.Version)
            ),
            _ => false,
        };
        if (!exists)
        {
            var names = string.Join(", ", visible.Select(each => each.Name));
            throw RefusedException.NotFound("scenario", $"There is no scenario '{scenario}'. There are: {names}.");
        }
    }

    /// <summary>Refuses a call about another portfolio's site, job or import, in the same words as if it did not exist.</summary>
    private static async Task CheckTargetAsync(IOutgoingGrainCallContext call, IGrainFactory grains, IReadOnlyList<string> own)
    {
        var id = call.TargetId.Key.ToString()!;
        switch (call.TargetId.Type.ToString(), call.MethodName)
        {
            case ("site", _):
                var sites = await (await ShardSet.AsOfAsync(grains, null)).MembershipsAsync([id]);
                if (sites.Any(site => !site.Portfolios.Any(own.Contains)))
                {
                    var registers = call.Request.GetArgument(0) is DryRunRows or SiteImport { Details: not null };
                    throw registers ? RefusedException.Taken("site", id) : RefusedException.UnknownSite(id);
                }

                break;

            // Look the target up first. This filter refuses the answer if it belongs to another portfolio.
            case (_, nameof(IJobGrain.Cancel)) when call.InterfaceMethod.DeclaringType == typeof(IJobGrain):
                await grains.Job(id).Describe(withResult: false);
                break;
            case ("import", nameof(IImportGrain.Cancel) or nameof(IImportGrain.Describe)):
                await grains.Imports().FindImport(id);
                break;
            case (_, nameof(IImportListGrain.DismissImport)):
                await grains.Imports().FindImport((string)call.Request.GetArgument(0)!);
                break;
        }
    }
}
