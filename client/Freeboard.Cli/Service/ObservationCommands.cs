using System.CommandLine;
using Freeboard.Cli.Terminal;
using Freeboard.Contracts.Sites;
using Freeboard.Extremes.Series;
using Freeboard.Formats;

namespace Freeboard.Cli.Service;

internal static class ObservationCommands
{
    private static readonly Argument<string> When = new("when")
    {
        Description = "A year such as 2025, or a date such as 2025-04-11.",
    };
    private static readonly Argument<string> Key = new("key")
    {
        Description = "Its year, or its date in a daily or hourly record.",
    };
    private static readonly Argument<double> Value = new("value") { Description = "What was measured." };
    private static readonly Option<string?> Unit = new("--unit") { Description = "The value's unit, if it is not the site's." };
    private static readonly Option<string?> Codes = new("--codes")
    {
        Description = "USGS peak codes, such as 7 for a historic peak.",
    };
    private static readonly Option<double?> Paired = new("--paired") { Description = "The second load, at a compound site." };

    public static Command Observe() =>
        ServerClient.Attach(
            new Command("observe", "Record an observation, and show which assets it passed and how their risk moved.")
            {
                CommonOptions.Site,
                When,
                Value,
                Unit,
                Codes,
                Paired,
                CommonOptions.Reason,
            },
            (parsed, server) =>
            {
                var when = parsed.GetRequiredValue(When);
                var isYear = int.TryParse(when, out var year);
                var observation = new Observation
                {
                    Year = isYear ? year : null,
                    Date = isYear ? null : when,
                    Value = parsed.GetValue(Value),
                    Codes = parsed.GetValue(Codes),
                    Paired = parsed.GetValue(Paired),
                };
                var address = CommonOptions
                    .OfSite(parsed, "observations")
                    .With("unit", parsed.GetValue(Unit))
                    .With("effect", true);
                return SiteCommands.ChangeAsync(parsed, server, HttpMethod.Post, address, new[] { observation });
            }
        );

    public static Command Correct() =>
        ServerClient.Attach(
            new Command("correct", "Correct a stored observation.")
            {
                CommonOptions.Site,
                Key,
                Value,
                Unit,
                Codes,
                Paired,
                CommonOptions.Reason,
            },
            (parsed, server) =>
                SiteCommands.ChangeAsync(
                    parsed,
                    server,
                    HttpMethod.Patch,
                    Stored(parsed),
                    new ObservationCorrection
                    {
                        Value = parsed.GetValue(Value),
                        Unit = parsed.GetValue(Unit),
                        Codes = parsed.GetValue(Codes),
                        Paired = parsed.GetValue(Paired),
                    }
                )
        );

    public static Command Retract() =>
        ServerClient.Attach(
            new Command("retract", "Take an observation out of the fit. It stays in the history.")
            {
                CommonOptions.Site,
                Key,
                CommonOptions.Reason,
            },
            (parsed, server) => SiteCommands.ChangeAsync(parsed, server, HttpMethod.Delete, Stored(parsed), null)
        );

    public static Command List() =>
        ServerClient.Attach(
            new Command("observations", "List a site's observations.") { CommonOptions.Site, CommonOptions.AsOf },
            async (parsed, server) =>
                Output.Answer(
                    parsed,
                    await server.GetAllAsync<Observation>(CommonOptions.OfSite(parsed, "observations").WithAsOf(parsed)),
                    observations =>
                        Output.Table(
                            [">Year", "Date", ">Value", ">Paired", "Codes"],
                            observations.Select(each =>
                                new[]
                                {
                                    Figures.Year(each.Year),
                                    each.Date ?? "",
                                    Figures.Number(each.Value, 10),
                                    Figures.Number(each.Paired, 10),
                                    each.Codes ?? "",
                                }
                            )
                        )
                )
        );

    private static Address Stored(ParseResult parsed) =>
        CommonOptions.OfSite(parsed, "observations", parsed.GetRequiredValue(Key));
}
