using Freeboard.Contracts;
using Freeboard.Contracts.Alerts;
using Freeboard.Grains.Jobs;
using Freeboard.Grains.Portfolios;
using Marten;
using Microsoft.Extensions.Logging;
using Orleans.Concurrency;

namespace Freeboard.Grains.Alerts;

/// <summary>
/// Manages alerts and sends their messages. Its state is all in the database, so another silo can take over at any moment.
/// </summary>
[GrainType("alerts")]
[Reentrant]
internal sealed partial class AlertsGrain(
    IDocumentStore marten,
    PortfolioIndex portfolioIndex,
    AlertSettings settings,
    AlertChecker checker,
    AlertWatch watch,
    AlertOutbox outbox,
    TimeProvider clock,
    ILogger<AlertsGrain> logger
) : Grain, IAlertsGrain
{
    private const int MaxAlerts = 50;
    private const int MaxMessagesListed = 500;

    // Checking and delivering run as separate tasks, so a webhook that hangs does not delay the checks.
    private Task checking = Task.CompletedTask;
    private Task delivering = Task.CompletedTask;

    public async Task<AlertView> Add(string portfolio, AlertRequest request, Origin origin)
    {
        origin.Check();
        settings.Check(request);
        var shards = await portfolioIndex.ShardsAsync(null);
        var part = await shards.RequireAsync(portfolio);
        await using var session = marten.LightweightSession();
        var others = await session.Query<StoredAlert>().Where(each => each.Portfolio == portfolio).ToListAsync();
        var alert = others.FirstOrDefault(each => each.Request with { Kinds = request.Kinds } == request);
        if (alert is null)
        {
            RequireField.That(others.Count < MaxAlerts, "portfolio", $"has {MaxAlerts} alerts already. Remove one first");
            alert = new StoredAlert
            {
                Id = AlertChecker.NewId(),
                Portfolio = portfolio,
                Secret = request.Webhook is null ? null : AlertSender.NewSecret(),
                By = origin.By,
                CreatedAt = clock.GetUtcNow(),
                CheckedUpTo = part.ChangedAt,
            };

            // Record the present state, so that the new alert reports only later changes.
            await checker.AdvanceAsync(alert, shards.Point, part, failing: []);
        }

        alert.Request = request;
        session.Store(alert);
        await session.SaveChangesAsync();
        return alert.ToView() with { Secret = alert.Secret };
    }

    public async Task<AlertView> Remove(string portfolio, string alert)
    {
        var removed = await RequireAsync(portfolio, alert);
        await using var session = marten.LightweightSession();
        session.Delete<StoredAlert>(alert);
        session.DeleteWhere<StoredAlertMessage>(message => message.IsWaiting && message.Alert == alert);
        await session.SaveChangesAsync();
        return removed.ToView();
    }

    public async Task<AlertView[]> List(string portfolio)
    {
        TextRules.CheckId(portfolio, "portfolio");
        await using var session = marten.QuerySession();
        var alerts = await session.Query<StoredAlert>().Where(alert => alert.Portfolio == portfolio).ToListAsync();
        return [.. alerts.OrderBy(alert => alert.CreatedAt).Select(alert => alert.ToView())];
    }

    public async Task<AlertDelivery> Test(string portfolio, string alert)
    {
        var stored = await RequireAsync(portfolio, alert);
        var test = new AlertMessage(AlertChecker.NewId(), portfolio, clock.GetUtcNow())
        {
            Text = $"Portfolio {portfolio}: this is a test of its alerts.",
        };
        var message = StoredAlertMessage.Of(stored, test);
        await outbox.TryAsync(stored, message, retries: false);
        return message.ToView();
    }

    public async Task<AlertDelivery[]> Messages(string portfolio, int limit)
    {
        TextRules.CheckId(portfolio, "portfolio");
        RequireField.Within(limit, 1, MaxMessagesListed, "limit");
        await using var session = marten.QuerySession();
        var messages = await session
            .Query<StoredAlertMessage>()
            .Where(message => message.Portfolio == portfolio)
            .OrderByDescending(message => message.At)
            .Take(limit)
            .ToListAsync();
        return [.. messages.Select(message => message.ToView())];
    }

    public Task Poll()
    {
        checking = checking.IsCompleted ? RunAsync(watch.CheckAllAsync) : checking;
        delivering = delivering.IsCompleted ? RunAsync(outbox.DeliverDueAsync) : delivering;
        return Task.CompletedTask;
    }

    private async Task<StoredAlert> RequireAsync(string portfolio, string id)
    {
        await using var session = marten.QuerySession();
        return await session.LoadAsync<StoredAlert>(TextRules.CheckId(id, "alert")) is { } alert && alert.Portfolio == portfolio
            ? alert
            : throw RefusedException.NotFound("alert", $"Portfolio {portfolio} has no alert '{id}'.");
    }

    private async Task RunAsync(Func<Task> round)
    {
        try
        {
            await Task.Run(round);
        }
        catch (Exception error)
        {
            var passes = JobFaults.IsTransient(error) || error is JasperFx.ConcurrencyException;
            LogInterrupted(passes ? LogLevel.Debug : LogLevel.Error, error);
        }
    }

    [LoggerMessage("The alerts could not be checked or delivered. It will be tried again.")]
    private partial void LogInterrupted(LogLevel level, Exception error);
}
