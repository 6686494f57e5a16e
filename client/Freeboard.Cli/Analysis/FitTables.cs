using System.Text.Json;
using Freeboard.Cli.Terminal;
using Freeboard.Contracts;
using Freeboard.Extremes;
using Freeboard.Extremes.Diagnostics;
using Freeboard.Extremes.Distributions;
using Freeboard.Extremes.Risk;
using Freeboard.Formats;
using static Freeboard.Formats.Figures;

namespace Freeboard.Cli.Analysis;

/// <summary>Prints the result of <c>fit</c> as tables.</summary>
internal static class FitTables
{
    private const int RowsShown = 40;
    private const int CandidatesShown = 10;

    public static void Print(List<object> entries)
    {
        if (entries is [SiteAnswer only])
        {
            PrintSite(only);
        }
        else if (entries.Count > 1)
        {
            PrintMany([.. entries.OfType<SiteAnswer>()], [.. entries.OfType<SiteFailure>()]);
        }
    }

    private static string NameOf(SiteAnswer answer)
    {
        var method = answer is { IsByDefault: true, Fit.Transfer: null } ? "the default method" : Names.Of(answer.Fit.Method);
        var distribution = answer.Fit.Components is null ? answer.Model.Distribution : Distribution.Average;
        return $"{(distribution is { } name ? Names.Of(name) : "two loads")} by {method}";
    }

    private static void PrintMany(List<SiteAnswer> fitted, List<SiteFailure> failed)
    {
        var periods = fitted.SelectMany(site => site.ReturnLevels, (_, level) => level.Period).Distinct().Order().ToList();

        // Bulletin 17C reports the best fit, not the predictive level.
        var areBestFits = fitted.TrueForAll(site => site.Bulletin17c is not null);
        double? Shown(ReturnLevel? level) => areBestFits ? level?.Level : level?.Predictive;
        var kind = areBestFits ? "Best-fit" : "Predictive";
        Output.Line($"Fitted {Whole(fitted.Count)} of {Whole(fitted.Count + failed.Count)} sites. {kind} levels:");
        Output.Table(
            [
                "Site",
                ">n",
                "Model",
                ">Trend a decade",
                .. periods.Select(period => $">{Number(period)} years"),
                "Unit",
                "Cautions",
            ],
            fitted
                .Take(RowsShown)
                .Select(site =>
                    (string[])
                        [
                            site.Site,
                            Whole(site.N),
                            NameOf(site),
                            site.Magnification is { } factor ? $"{factor - 1:+0.0%;-0.0%;0%}" : "",
                            .. periods.Select(period =>
                                Number(Shown(site.ReturnLevels.FirstOrDefault(level => level.Period == period)))
                            ),
                            site.Unit ?? "",
                            ReportWording.Codes(site.Cautions),
                        ]
                )
        );
        if (failed.Count > 0)
        {
            Output.Table(["Not fitted", "Why"], failed.Take(RowsShown).Select(site => new[] { site.Site, site.Error }));
        }

        Output.Line($"Each table shows up to {RowsShown} sites. --json lists all, and --site ID shows one in full.");
    }

    private static void PrintSite(SiteAnswer answer)
    {
        var fit = answer.Fit;
        var span = fit.LastYear is null ? "" : $", {fit.FirstYear} to {fit.LastYear}";
        var historic = fit.HistoricPeaks == 0 ? "" : $", and {Count(fit.HistoricPeaks, "historic flood")}";
        var unit = AccountWording.In(answer.Unit);
        Output.Line($"{answer.Site}: {NameOf(answer)}, n = {Whole(answer.N)}{span}{historic}");
        if (answer.Model.Joint is { } joint)
        {
            Output.Table(
                ["Load", ">Threshold", ">Scale", ">Shape"],
                new[] { (Name: "first", Tail: joint.First), (Name: "second", Tail: joint.Second) }.Select(load =>
                    new[] { load.Name, Number(load.Tail.Threshold), Number(load.Tail.Scale), Number(load.Tail.Shape) }
                )
            );
            Output.Line($"k = {joint.K}, chi = {Number(joint.Chi, 2)}, eta = {Number(joint.Eta, 2)}");
        }
        else
        {
            PrintParameters(answer);
            var intervals = $"{100 * answer.Confidence:0.#}% {Names.Of(answer.Interval)} intervals";
            Output.Line($"Return levels in {answer.Model.ReferenceYear}, with {intervals}:");
            Output.Table(
                [">Years", $">Predictive{unit}", $">Best fit{unit}", $">Lower{unit}", $">Upper{unit}"],
                answer.ReturnLevels.Select(level =>
                    new[]
                    {
                        Number(level.Period),
                        Number(level.Predictive),
                        Number(level.Level),
                        Number(level.Lower),
                        Number(level.Upper),
                    }
                )
            );
            Facts.Print(Tests(answer));
        }

        AccountTables.Print(answer.Account);
        PrintTail(answer.Diagnostics, unit);
        PrintExtras(answer);
        Output.Cautions(answer.Cautions);
    }

    private static void PrintParameters(SiteAnswer answer)
    {
        if (answer.Bulletin17c is { } bulletin)
        {
            Bulletin17cTables.Print(bulletin, answer.Unit);
            return;
        }

        if (answer.Fit.Components is not null)
        {
            return;
        }

        var own = JsonSerializer
            .SerializeToNode(answer.Model.Parameters, FreeboardJson.Options)!
            .AsObject()
            .Select(parameter => (Name: parameter.Key, Value: (double)parameter.Value!));
        var effects = (answer.Model.Covariates ?? [])
            .SelectMany(effect =>
                new[] { ($"location:{effect.Name}", effect.Location), ($"logScale:{effect.Name}", effect.LogScale) }
            )
            .Where(effect => effect.Item2 != 0);
        string ErrorOf(string name) => answer.StandardErrors.TryGetValue(name, out var error) ? Number(error, 3) : "";

        Output.Table(
            ["Parameter", ">Value", ">Standard error"],
            own.Concat(effects).Select(each => new[] { each.Item1, Number(each.Item2, 5), ErrorOf(each.Item1) })
        );
        Output.Line(AccountWording.ParameterUnits(answer.Model, answer.Unit));
        if (answer.ShapeConvention is { } convention)
        {
            Output.Line($"The {convention}.");
        }
    }

    private static IEnumerable<(string, string?)> Tests(SiteAnswer answer)
    {
        var (fit, change) = (answer.Fit, answer.Diagnostics?.Change);
        yield return (
            "Log-likelihood",
            answer.Aic is null ? null : $"{answer.LogLikelihood:0.000} (AIC {answer.Aic:0.0}, BIC {answer.Bic:0.0})"
        );
        yield return ("Goodness of fit", Facts.PValue(answer.Diagnostics?.GoodnessOfFit?.PValue));
        yield return ("Linear trend", Facts.PValue(fit.TrendTest?.PValue));
        yield return ("Magnification per decade", answer.Magnification is { } factor ? Number(factor) : null);
        yield return ("Dependence against Poisson", Facts.PValue(fit.DependencePValue));
        yield return ("Failed resamples", answer.FailedResamples is { } failed ? Whole(failed) : null);
        if (change is (var trend, var step, var correlation))
        {
            yield return (
                "Mann-Kendall",
                $"{Facts.PValue(trend.PValue)}, tau {Number(trend.Tau, 3)}, Sen's slope {Number(trend.SenSlope, 3)} "
                    + $"{answer.Unit} a year".TrimStart()
            );
            yield return ("Pettitt", $"{Facts.PValue(step.PValue)}, after {step.Year}");
            yield return ("Serial correlation", $"{correlation:0.00}");
        }
    }

    private static void PrintTail(SiteDiagnostics? diagnostics, string unit)
    {
        if (diagnostics?.Thresholds is [_, ..] thresholds)
        {
            Output.Table(
                [$">Threshold{unit}", ">Events", $">Mean excess{unit}", ">Shape", ">Standard error", $">Modified scale{unit}"],
                thresholds.Select(point =>
                    new[]
                    {
                        Number(point.Threshold),
                        Whole(point.Events),
                        Number(point.MeanExcess),
                        $"{point.Shape:0.00}",
                        $"{point.ShapeError:0.00}",
                        Number(point.ModifiedScale),
                    }
                )
            );
        }

        if (diagnostics?.Tail is [_, ..] tail)
        {
            Output.Table(
                [">k", $">Threshold{unit}", ">Shape", $">10,000-year level{unit}"],
                tail.Chunk(1 + (tail.Count / 12))
                    .Select(points => points[0])
                    .Select(point =>
                        new[] { Whole(point.K), Number(point.Threshold), $"{point.Shape:0.00}", Number(point.Level10000) }
                    )
            );
        }
    }

    private static void PrintExtras(SiteAnswer answer)
    {
        var unit = AccountWording.In(answer.Unit);
        if (answer.Candidates is { } candidates)
        {
            Output.Table(
                ["Candidate", "Trend", ">AIC", ">BIC", ">Trend's p-value"],
                candidates
                    .Take(CandidatesShown)
                    .Select(each =>
                        new[]
                        {
                            Names.Of(each.Distribution),
                            Names.Of(each.Trend),
                            $"{each.Aic:0.0}",
                            $"{each.Bic:0.0}",
                            Number(each.TrendPValue, 2),
                        }
                    )
            );
            if (candidates.Count > CandidatesShown)
            {
                Output.Line($"These are the best {CandidatesShown} of {candidates.Count} candidates. --json lists them all.");
            }
        }

        if (answer.Durations is { } depths)
        {
            Output.Table(
                [">Hours", ">Years", $">Predictive depth{unit}", $">Best fit{unit}", "Raised to a shorter duration's"],
                depths.Select(each =>
                    new[]
                    {
                        Number(each.Hours),
                        Number(each.Period),
                        Number(each.Predictive),
                        Number(each.Depth),
                        each.Raised ? "yes" : "",
                    }
                )
            );
        }

        if (answer.Persistence is { } arma)
        {
            var (first, second) = (Number(arma.Autoregressive[0], 3), Number(arma.Autoregressive[1], 3));
            Output.Line($"Persistence: AR {first}, {second}; MA {Number(arma.MovingAverage, 3)}");
        }

        if (answer.LifetimeRisk is { } risk)
        {
            static string[] Row(string name, RiskEstimate estimate) =>
                [name, Percent(estimate.Predictive), Percent(estimate.BestFit), Percent(estimate.Lower), Percent(estimate.Upper)];
            string[][] simulated = risk.Persistence is { } spells
                ?
                [
                    ["persistence", "", Percent(spells.FailureProbability), "", ""],
                ]
                : [];
            Output.Table(
                ["Lifetime risk", ">Predictive", ">Best fit", ">Lower", ">Upper"],
                [Row("stationary", risk.Stationary), Row("current", risk.Current), Row("trend", risk.Trend), .. simulated]
            );
        }
    }
}
