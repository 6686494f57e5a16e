using System.CommandLine;
using System.Text.Json;
using Freeboard.Cli.Analysis;
using Freeboard.Cli.Terminal;
using Freeboard.Contracts;
using Freeboard.Contracts.Reports;
using Freeboard.Contracts.Sites;
using Freeboard.Extremes;
using Freeboard.Extremes.Distributions;
using Freeboard.Extremes.Series;
using Freeboard.Extremes.Ungauged;
using Freeboard.Formats;

namespace Freeboard.Cli.Service;

internal static class SiteCommands
{
    private static readonly Option<string?> Name = new("--name") { Description = "What people call it." };
    private static readonly Option<Hazard?> HazardOption = new("--hazard") { Description = "What it measures." };
    private static readonly Option<string?> Unit = new("--unit") { Description = "The unit of its values, such as m3/s." };
    private static readonly Option<double?> Latitude = new("--latitude") { Description = "In degrees north." };
    private static readonly Option<double?> Longitude = new("--longitude") { Description = "In degrees east." };
    private static readonly Option<SeriesKind?> Series = new("--series")
    {
        Description = "What its observations are; by default annual.",
    };
    private static readonly Option<string?> Basis = new("--year-basis")
    {
        Description = "How its years are cut: calendar (the default), water or uk-water.",
    };
    private static readonly Option<string?> Datum = new("--datum")
    {
        Description = "The gauge's vertical datum, such as NAVD88.",
    };
    private static readonly Option<double?> GaugeZero = new("--gauge-zero")
    {
        Description = "The elevation of the gauge's zero on that datum. Give it together with --datum.",
    };
    private static readonly Option<string?> GaugeZeroUnit = new("--gauge-zero-unit")
    {
        Description = "The unit of --gauge-zero; by default that of the gauge's stages.",
    };
    private static readonly Option<double?> Drainage = new("--drainage-km2")
    {
        Description = "Its drainage area. With it, a river site without a record gets the floods of similar gauges.",
    };
    private static readonly Option<string?> Donor = new("--donor")
    {
        Description = "With --drainage-km2, a gauge on the same river whose floods are scaled by area. An empty id removes it.",
    };
    private static readonly Option<string?> Joins = new("--portfolio") { Description = "A portfolio for it to join." };

    public static Command Show() =>
        ServerClient.Attach(
            new Command("site", "Show a site: its model, return levels and assets.")
            {
                CommonOptions.Site,
                CommonOptions.Scenario,
                CommonOptions.Year,
                CommonOptions.AsOf,
            },
            async (parsed, server) =>
            {
                var address = CommonOptions
                    .OfSite(parsed)
                    .With("scenario", parsed.GetValue(CommonOptions.Scenario))
                    .With("year", parsed.GetValue(CommonOptions.Year))
                    .WithAsOf(parsed);
                Output.Answer(parsed, await server.GetAsync<SiteView>(address), Print);
            }
        );

    public static Command List() =>
        ServerClient.Attach(
            new Command("sites", "List sites, and why any has no model.")
            {
                CommonOptions.InPortfolio,
                CommonOptions.AsOf,
                CommonOptions.Archived,
            },
            async (parsed, server) =>
                Output.Answer(
                    parsed,
                    await server.GetAllAsync<SiteSummary>(
                        Address
                            .Of("sites")
                            .With("portfolio", parsed.GetValue(CommonOptions.InPortfolio))
                            .With("archived", parsed.GetValue(CommonOptions.Archived))
                            .WithAsOf(parsed)
                    ),
                    sites =>
                        Output.Table(
                            ["Site", "Name", "Hazard", "Unit", "Model", "Cautions"],
                            sites.Select(site =>
                                new[]
                                {
                                    site.Id,
                                    site.Name ?? "",
                                    Names.Of(site.Hazard),
                                    site.Unit ?? "",
                                    site.FitFailure ?? Names.Of(site.Status),
                                    ReportWording.Codes(site.Cautions),
                                }
                            )
                        )
                )
        );

    public static Command Register() =>
        ServerClient.Attach(
            new Command("register", "Register a site without a file, or change its details.")
            {
                CommonOptions.Site,
                Name,
                HazardOption,
                Unit,
                Latitude,
                Longitude,
                Series,
                Basis,
                Datum,
                GaugeZero,
                GaugeZeroUnit,
                Drainage,
                Donor,
                Joins,
                CommonOptions.Reason,
            },
            async (parsed, server) =>
            {
                var details = new SiteDetails
                {
                    Name = parsed.GetValue(Name),
                    Hazard = parsed.GetValue(HazardOption),
                    Unit = parsed.GetValue(Unit),
                    Latitude = parsed.GetValue(Latitude),
                    Longitude = parsed.GetValue(Longitude),
                    Series = parsed.GetValue(Series),
                    YearBasis = parsed.GetValue(Basis) is { } basis ? Names.Parse<YearBasis>(basis, Basis.Name) : null,
                    Datum = DatumOf(parsed),
                    Catchment = CatchmentOf(parsed),
                };
                var address = CommonOptions.OfSite(parsed).With("portfolio", parsed.GetValue(Joins)).WithReason(parsed);
                Output.Answer(parsed, await server.SendAsync<Receipt>(HttpMethod.Put, address, details), Wording.Print);
            }
        );

    private static Catchment? CatchmentOf(ParseResult parsed) =>
        (parsed.GetValue(Drainage), parsed.GetValue(Donor)) switch
        {
            ({ } area, var donor) => new Catchment(area) { Donor = donor },
            (null, null) => null,
            _ => throw new InvalidInputException("drainage-km2", "--donor needs --drainage-km2."),
        };

    /// <summary>Sends a command to a site, and shows how it moved the site's assets.</summary>
    public static async Task ChangeAsync(
        ParseResult parsed,
        ServerClient server,
        HttpMethod method,
        Address address,
        object? body
    )
    {
        var before = await server.GetAsync<SiteView>(CommonOptions.OfSite(parsed));
        var answer = await server.SendAsync<JsonElement>(method, address.WithReason(parsed), body);
        var after = await server.GetAsync<SiteView>(CommonOptions.OfSite(parsed));
        Output.Answer(parsed, answer, _ =>
        {
            var outcome = answer.Deserialize<ImportOutcome>(FreeboardJson.Options)!;
            Wording.Print(new Receipt(outcome.Version, outcome.Events) { Edit = outcome.Edit });
            Wording.Warn(
                after.FitFailure is { } failure ? outcome.Warnings.Append($"The site has no model. {failure}") : outcome.Warnings
            );
            if (outcome.Events > 0)
            {
                EffectTable.Print(outcome.Effect ?? FloodEffect.Between(before, after));
                Wording.Warn(
                    before.Approval is { Holds: true } && after.Approval?.Ended is { } cause
                        ? [$"The approval ended. {cause}"]
                        : []
                );
            }
        });
    }

    private static GaugeDatum? DatumOf(ParseResult parsed)
    {
        parsed.RefuseWithout(GaugeZeroUnit, GaugeZero);
        var datum = new GaugeDatum
        {
            Name = parsed.GetValue(Datum),
            Elevation = parsed.GetValue(GaugeZero),
            Unit = parsed.GetValue(GaugeZeroUnit),
        };
        return datum == new GaugeDatum() ? null : datum;
    }

    private static void PrintLevels(SiteView site)
    {
        string[] IfRated(string cell) => site.Rating is null ? [] : [cell];
        string StageOf(SiteLevel level) =>
            ReportWording.Height(level.Stage ?? 0, site.Rating?.StageUnit) + (level.IsStageExtrapolated ? " (extrapolated)" : "");

        Output.Table(
            [">Return period", $">Level in {site.Year}, scenario {site.Scenario}", .. IfRated("Stage")],
            site.ReturnLevels.Select(
                string[] (level) =>
                    [Figures.Number(level.Period), Wording.Amount(level.Level, site.Unit), .. IfRated(StageOf(level))]
            )
        );
    }

    private static void Print(SiteView site)
    {
        Output.Line(
            $"Site {site.Id}{(site.Name is null ? "" : $", {site.Name}")}: {Names.Of(site.Hazard)}, version {site.Version}"
        );
        Output.Line($"{Figures.Whole(site.ObservationCount)} observations; in portfolios {string.Join(", ", site.Portfolios)}");
        if (site.Model is not { } model)
        {
            Output.Line($"No model. {site.FitFailure}");
        }
        else
        {
            var distribution = site.Fit?.Components is null ? model.Distribution : Distribution.Average;
            var origin = AccountWording.Origin(site.Fit);
            Output.Line(
                $"Model: {(distribution is { } name ? Names.Of(name) : Names.Of(model.Kind))}, "
                    + $"{origin}, with {(model.HasTrend ? "a" : "no")} trend"
            );
            PrintLevels(site);
            Wording.Warn(site.ScenarioNotes);
        }

        if (ReportWording.Stages(site) is { } stages)
        {
            Output.Line(stages);
        }

        if (site.Account is { } account)
        {
            AccountTables.Print(account);
            Output.Line(ReportWording.Approval(site));
        }

        if (site.Assets.Count > 0)
        {
            AssetCommands.PrintList(site.Assets);
        }

        Output.Cautions(site.Cautions);
    }
}
