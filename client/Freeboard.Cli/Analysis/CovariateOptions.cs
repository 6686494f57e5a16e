using System.CommandLine;
using Freeboard.Extremes;
using Freeboard.Extremes.Series;
using Freeboard.Formats;

namespace Freeboard.Cli.Analysis;

/// <summary>Reads the files that <c>--covariate NAME=FILE</c> names.</summary>
internal sealed class CovariateOptions
{
    private readonly Option<string[]> covariate = Flags.Of<string[]>(
        "--covariate",
        "NAME=FILE or NAME=FILE#COLUMN: a table of a covariate by year. May be repeated."
    );

    public void AddTo(Command command) => command.Add(covariate);

    public Dictionary<string, YearPath> Read(ParseResult parsed)
    {
        var paths = new Dictionary<string, YearPath>();
        foreach (var given in parsed.GetValue(covariate) ?? [])
        {
            if (
                given.Split('=', 2) is not [{ Length: > 0 } name, var source]
                || !paths.TryAdd(name, PathIn(source.Split('#', 2)))
            )
            {
                throw new InvalidInputException("covariate", $"--covariate takes NAME=FILE, each name once, not '{given}'.");
            }
        }

        return paths;
    }

    private static YearPath PathIn(string[] source)
    {
        var options = new ReadOptions { Table = TableKind.Covariates, Column = source.ElementAtOrDefault(1) };
        return DataFile.Read(source[0], options).Covariates is [{ Values.Count: > 0 } only]
            ? new YearPath(only.Values.Select(point => new YearValue(point.Key, point.Value)))
            : throw new InvalidInputException("covariate", $"{source[0]} must hold one covariate; choose it with FILE#COLUMN.");
    }
}
