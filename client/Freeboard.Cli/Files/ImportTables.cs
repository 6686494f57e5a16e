using Freeboard.Cli.Terminal;
using Freeboard.Formats;
using Freeboard.Gateway.Imports;

namespace Freeboard.Cli.Files;

internal static class ImportTables
{
    private const int LinesShown = 20;

    public static void Print(ImportResult result)
    {
        Output.Line(
            result.DryRun
                ? $"Dry run for portfolio {result.Portfolio}: nothing was stored."
                : $"Imported into portfolio {result.Portfolio}{(result.Id is null ? "" : $", as import {result.Id}")}."
        );
        (string Kind, Tally Tally)[] tallies =
        [
            ("Sites", result.Sites),
            ("Observations", result.Observations),
            ("Assets", result.Assets),
            ("Covariates", result.Covariates),
            ("Scenarios", result.Scenarios),
        ];
        Output.Table(
            ["", ">Added", ">Changed", ">Already stored"],
            tallies
                .Where(row => row.Tally != default)
                .Select(row =>
                    new[]
                    {
                        row.Kind,
                        Figures.Whole(row.Tally.Added),
                        Figures.Whole(row.Tally.Changed),
                        Figures.Whole(row.Tally.Unchanged),
                    }
                )
        );
        PrintSome([
            .. result.Corrections.Concat(result.Links).Select(note => $"{new Place(note.File, note.Line)}: {note.Message}"),
        ]);
        PrintSome(result.ScenarioNames.Count == 0 ? [] : [$"The scenarios are {string.Join(", ", result.ScenarioNames)}."]);
        PrintSome(result.Skipped.ConvertAll(Describe));
        PrintSome([.. result.Unfitted.Take(3).Select(site => $"Site {site.Site} has no model. {site.Reason}")]);
        if (result.Unfitted.Count > 3)
        {
            Output.Line($"In all, {Figures.Whole(result.Unfitted.Count)} of these sites have no model; --json lists them.");
        }

        if (result.Problems.Count > 0)
        {
            Output.Line(Problems(result));
        }
    }

    public static string Problems(ImportResult result)
    {
        var advice = result.Problems.Exists(problem => problem.IsConflict)
            ? "\n--revise applies changed rows as corrections."
            : "";
        return Some(result.Problems.ConvertAll(problem => problem.ToString())) + advice;
    }

    public static string Describe(SkippedLines rows) =>
        $"Skipped {Figures.Whole(rows.Count)} in {rows.File}: {rows.Reason} "
        + $"(line {string.Join(", ", rows.Lines)}{(rows.Count > rows.Lines.Count ? ", …" : "")})";

    public static void Warn(IEnumerable<string> warnings)
    {
        if (warnings.Select(warning => $"Warning: {warning}").ToList() is [_, ..] lines)
        {
            Output.Message(Some(lines));
        }
    }

    public static void PrintSome(List<string> lines)
    {
        if (lines.Count > 0)
        {
            Output.Line(Some(lines));
        }
    }

    private static string Some(List<string> lines) =>
        string.Join('\n', lines.Take(LinesShown))
        + (lines.Count > LinesShown ? $"\nAnd {Figures.Whole(lines.Count - LinesShown)} more; --json lists all." : "");
}
