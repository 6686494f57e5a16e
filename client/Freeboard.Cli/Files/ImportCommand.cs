using System.CommandLine;
using Freeboard.Cli.Service;
using Freeboard.Cli.Terminal;
using Freeboard.Extremes;
using Freeboard.Formats;
using Freeboard.Formats.PeakFq;
using Freeboard.Gateway.Imports;

namespace Freeboard.Cli.Files;

internal static class ImportCommand
{
    private static readonly Argument<string[]> Paths = new("files")
    {
        Description = "Sites, observations, assets, ratings, covariates, sea-level scenarios or .psf studies, in any order.",
        Arity = ArgumentArity.OneOrMore,
    };

    private static readonly Option<string?> Portfolio = new("--portfolio")
    {
        Description = "The portfolio that the sites and assets join; by default 'default'.",
    };
    private static readonly Option<bool> DryRun = new("--dry-run") { Description = "Show what would change, and store nothing." };
    private static readonly Option<bool> Revise = new("--revise")
    {
        Description = "Apply rows that differ from the stored ones as corrections.",
    };
    private static readonly Option<bool> NewSites = new("--new-sites")
    {
        Description = "Register sites that the portfolio does not know.",
    };
    private static readonly Option<double?> LinkWithin = new("--link-within")
    {
        Description = "Link an asset that names no site to the nearest within this many km; for NOAA's sea levels, a site (50).",
    };
    private static readonly Option<int?> Percentile = new("--percentile")
    {
        Description = "Store NOAA's sea-level scenarios at percentile 17 or 83, as NAME-p17 or NAME-p83.",
    };
    private static readonly Option<string?> MeanSeaLevel = new("--mean-sea-level")
    {
        Description = "A table of the tide gauges' mean levels, from which their rise is then estimated.",
    };

    public static Command Create()
    {
        var reading = new ReadingOptions();
        var command = new Command("import", "Import files. If any row is refused, nothing is stored.")
        {
            Paths,
            Portfolio,
            DryRun,
            Revise,
            NewSites,
            LinkWithin,
            Percentile,
            MeanSeaLevel,
            CommonOptions.Reason,
        };
        reading.AddTo(command);
        return ServerClient.Attach(command, (parsed, server) => RunAsync(parsed, server, reading));
    }

    private static async Task RunAsync(ParseResult parsed, ServerClient server, ReadingOptions reading)
    {
        var address = reading
            .Given(parsed)
            .Aggregate(Address.Of("imports"), (each, option) => each.With(option.Key, option.Value))
            .With("portfolio", parsed.GetValue(Portfolio))
            .With("dryRun", parsed.GetValue(DryRun))
            .With("revise", parsed.GetValue(Revise))
            .With("newSites", parsed.GetValue(NewSites))
            .With("linkWithinKm", parsed.GetValue(LinkWithin))
            .With("percentile", parsed.GetValue(Percentile))
            .WithReason(parsed);
        var result = await server.PostWithProgressAsync<ImportResult>("Importing", address, () =>
            Upload(parsed.GetRequiredValue(Paths), parsed.GetValue(MeanSeaLevel))
        );

        // A dry run exists to show conflicts, so finding one is not a failure.
        var failed = result.Problems.Exists(problem => !problem.IsConflict || !parsed.GetValue(DryRun));
        if (!failed || parsed.GetValue(Output.Json))
        {
            Output.Answer(parsed, result, ImportTables.Print);
        }

        ImportTables.Warn(result.Warnings);
        if (result is { Id: { } id, OutOfScale.Count: > 0 })
        {
            Output.Message($"Values that are far out of scale were stored. If that was a mistake, run `freeboard undo {id}`.");
        }

        if (failed)
        {
            throw new InvalidInputException("file", $"{ImportTables.Problems(result)}\n{result.Verdict()}");
        }
    }

    private static MultipartFormDataContent Upload(string[] paths, string? meanSeaLevel)
    {
        var form = new MultipartFormDataContent();
        long total = 0;
        var peaks = paths.Select(PeaksFile.NamedBy).OfType<string>().Except(paths.Select(Path.GetFullPath));
        var parts = paths.Concat(peaks).Select(path => (Path: path, Field: "files"));
        foreach (var (path, field) in meanSeaLevel is null ? parts : parts.Append((meanSeaLevel, "meanSeaLevel")))
        {
            var file = DataFile.OpenWhole(path);
            form.Add(new StreamContent(file), field, Path.GetFileName(path).Replace('"', '\''));
            if ((total += file.CanSeek ? file.Length : 0) > ReadLimits.Default.FileBytes)
            {
                form.Dispose();
                throw new InvalidInputException(
                    "file",
                    $"{path}: One import takes at most {ReadLimits.Default.FileBytes:N0} bytes. Split it."
                );
            }
        }

        return form;
    }
}
