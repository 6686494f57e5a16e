using Freeboard.Contracts;
using Freeboard.Contracts.Assets;
using Freeboard.Contracts.Portfolios;
using Freeboard.Contracts.Reports;
using Freeboard.Contracts.Sites;
using Freeboard.Extremes.Pooling;
using Freeboard.Grains.Reports;
using Freeboard.Grains.Storage;
using Orleans.Concurrency;

namespace Freeboard.Grains.Portfolios;

/// <summary>One activation answers for the cluster, so that its silo's assessments are reused.</summary>
[GrainType("register")]
[Reentrant]
[KeepAlive]
public sealed class RegisterGrain(Register register, EventLog log, TimeProvider clock) : Grain, IRegisterGrain
{
    public Task<long> Position() => register.PositionAsync();

    public Task<PortfolioView[]> Portfolios(DateTimeOffset? asOf) => AnswerAsync(asOf, RegisterLists.Portfolios);

    public Task<Page<SiteSummary>> Sites(string? portfolio, PageRequest page, DateTimeOffset? asOf) =>
        AnswerAsync(asOf, state => RegisterLists.Sites(state, portfolio, page, clock.YearOf(asOf)));

    public Task<Page<AssetView>> Assets(string? portfolio, PageRequest page, DateTimeOffset? asOf) =>
        AnswerAsync(asOf, state => RegisterLists.Assets(state, portfolio, page, clock.YearOf(asOf)));

    public Task<AssetView> Asset(string id, DateTimeOffset? asOf) =>
        AnswerAsync(asOf, state => RegisterLists.Asset(state, id, clock.YearOf(asOf)));

    public Task<AssetRiskView> AssetRisk(string id, ReportQuery query, double? capacity) =>
        AnswerAsync(query.AsOf, state => AssetDetail.Of(state, Ask("", query, state), id, capacity));

    public Task<Report> Report(string portfolio, ReportQuery query, bool summary) =>
        AnswerAsync(query.AsOf, state => PortfolioReport.Of(state, Ask(portfolio, query, state), summary));

    public Task<Comparison> Compare(string portfolio, ReportQuery query, string[] scenarios)
    {
        Require.Within(scenarios.Length, 1, ScenarioComparison.MostScenarios, "scenarios");
        return AnswerAsync(query.AsOf, state =>
            ScenarioComparison.Of(state, [.. scenarios.Select(name => Ask(portfolio, query with { Scenario = name }, state))])
        );
    }

    public async Task<ChangeReport> Changes(string portfolio, ReportQuery query, DateTimeOffset since)
    {
        Require.That(!(since > query.AsOf), "since", "must not be later than asOf");
        var before = await register.AsOfAsync(since);
        var after = await register.AsOfAsync(query.AsOf);
        return await new RiskChanges(before, after, Ask(portfolio, query, after), log).ReportAsync(since);
    }

    public async Task<CrossingPage> Crossings(string portfolio, string? after)
    {
        var state = await register.CurrentAsync();
        return await Task.Run(() => CrossingFeed.ReadAsync(log, state, portfolio, after));
    }

    public Task<UpgradePlan> Plan(string portfolio, ReportQuery query, UpgradeRequest request) =>
        AnswerAsync(query.AsOf, state => UpgradePlanner.Plan(state, Ask(portfolio, query, state), request));

    public Task<PoolUpdate[]> Pool(string portfolio) => AnswerAsync(null, state => RegisterLists.Pool(state, portfolio));

    public Task<RegionalEstimate?[]> PoolAhead(string portfolio, PoolMember[] pending) =>
        AnswerAsync(null, state => RegisterLists.PoolAhead(state, portfolio, pending));

    public Task<string[]> SitesUsing(string covariate) => AnswerAsync(null, state => RegisterLists.SitesUsing(state, covariate));

    private Question Ask(string portfolio, ReportQuery query, RegisterState state) =>
        Question.Of(portfolio, query, state.Catalog, clock.YearOf(query.AsOf));

    private async Task<T> AnswerAsync<T>(DateTimeOffset? asOf, Func<RegisterState, T> answer)
    {
        var state = await register.AsOfAsync(asOf);
        return await Workers.Questions.RunAsync(() => answer(state));
    }
}
