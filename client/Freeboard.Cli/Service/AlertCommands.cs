using System.CommandLine;
using Freeboard.Cli.Terminal;
using Freeboard.Contracts.Alerts;
using Freeboard.Extremes;
using Freeboard.Formats;

namespace Freeboard.Cli.Service;

internal static class AlertCommands
{
    private static readonly Argument<string> Portfolio = new("portfolio") { Description = "The portfolio's id." };
    private static readonly Argument<string> Alert = new("alert") { Description = "The id that `alert list` shows." };
    private static readonly Option<string?> Webhook = new("--webhook")
    {
        Description = "The address to post JSON to. Its host must be in the service's FREEBOARD_ALERT_HOSTS.",
    };
    private static readonly Option<string?> Email = new("--email") { Description = "The address to send email to." };
    private static readonly Option<AlertKind[]> Kinds = new("--on")
    {
        Description = "Send only this kind of alert. May be repeated. By default all kinds are sent.",
    };

    public static Command Create() =>
        new(
            "alert",
            "Send a message when an asset crosses the limit, a flood passes a capacity, sync fails or an approval lapses."
        )
        {
            ServerClient.Attach(new Command("add", "Add an alert.") { CommonOptions.Portfolio, Webhook, Email, Kinds }, AddAsync),
            ServerClient.Attach(
                new Command("list", "List a portfolio's alerts.") { CommonOptions.Portfolio },
                async (parsed, server) =>
                    Output.Answer(parsed, await server.GetAsync<AlertView[]>(CommonOptions.OfPortfolio(parsed, "alerts")), Print)
            ),
            ServerClient.Attach(new Command("remove", "Remove an alert.") { Portfolio, Alert }, async (parsed, server) =>
                Output.Answer(parsed, await server.SendAsync<AlertView>(HttpMethod.Delete, OfAlert(parsed)), removed =>
                    Output.Line($"Removed the alert to {removed.Webhook ?? removed.Email}.")
                )
            ),
            ServerClient.Attach(new Command("test", "Send a test message.") { Portfolio, Alert }, TestAsync),
            ServerClient.Attach(
                new Command("messages", "List the latest messages, and what became of each.") { CommonOptions.Portfolio },
                async (parsed, server) =>
                    Output.Answer(
                        parsed,
                        await server.GetAsync<AlertDelivery[]>(CommonOptions.OfPortfolio(parsed, "alerts", "messages")),
                        Print
                    )
            ),
        };

    private static Address OfAlert(ParseResult parsed, params string[] rest) =>
        Address.Of(["portfolios", parsed.GetRequiredValue(Portfolio), "alerts", parsed.GetRequiredValue(Alert), .. rest]);

    private static async Task AddAsync(ParseResult parsed, ServerClient server)
    {
        var request = new AlertRequest
        {
            Webhook = parsed.GetValue(Webhook),
            Email = parsed.GetValue(Email),
            Kinds = parsed.GetValue(Kinds) is [_, ..] kinds ? kinds : null,
        };
        var added = await server.SendAsync<AlertView>(HttpMethod.Post, CommonOptions.OfPortfolio(parsed, "alerts"), request);
        Output.Answer(parsed, added, alert =>
        {
            Output.Line($"Added alert {alert.Id}. It reports what happens from now on.");
            if (alert.AssetsOverLimit > 0)
            {
                Output.Line($"Over the tolerable risk already: {Figures.Count(alert.AssetsOverLimit, "asset")}.");
            }

            if (alert.Secret is { } secret)
            {
                Output.Line($"Its messages are signed with this secret: {secret}");
            }
        });
    }

    private static async Task TestAsync(ParseResult parsed, ServerClient server)
    {
        var delivery = await server.SendAsync<AlertDelivery>(HttpMethod.Post, OfAlert(parsed, "test"));
        if (delivery.Error is { } error)
        {
            throw new CommandFailedException($"The test message was not delivered. {error}");
        }

        Output.Answer(parsed, delivery, _ => Output.Line("The test message was delivered."));
    }

    private static void Print(AlertView[] alerts) =>
        Output.Table(
            ["Alert", "To", "Tells of", "Added by"],
            alerts.Select(alert =>
                new[] { alert.Id, alert.Webhook ?? alert.Email!, string.Join(", ", alert.Kinds.Select(Names.Of)), alert.By }
            )
        );

    private static void Print(AlertDelivery[] deliveries) =>
        Output.Table(
            ["When", "Alert", "Message", "Status"],
            deliveries.Select(each =>
                new[]
                {
                    $"{each.Message.At.UtcDateTime:u}",
                    each.Alert,
                    each.Message.Text,
                    $"{Names.Of(each.Status)} {each.Error}".TrimEnd(),
                }
            )
        );
}
