using System.CommandLine;
using Freeboard.Cli.Terminal;
using Freeboard.Contracts.Simulations;
using Freeboard.Extremes;
using Freeboard.Extremes.Simulation;
using Freeboard.Gateway.Api;

namespace Freeboard.Cli.Service;

internal static class SimulationCommands
{
    private static readonly Option<SiteDependence> Dependence = new("--dependence")
    {
        Description = "How sites flood together; by default fitted.",
    };
    private static readonly Option<long?> Seed = new("--seed")
    {
        Description = "The same seed gives the same answer; by default 1.",
    };
    private static readonly Option<int?> Trials = new("--trials")
    {
        Description = "How many times to simulate the window; by default a million years in all, or fewer above 2,000 assets.",
    };
    private static readonly Option<double?> Confidence = new("--confidence")
    {
        Description = "The confidence level of the value at risk; by default 0.99.",
    };
    private static readonly Option<int[]> AtLeast = new("--at-least")
    {
        Description = "Also give the chance of this many failures. May be repeated.",
    };
    private static readonly Option<bool> Detach = new("--detach") { Description = "Print the job's id and return at once." };
    private static readonly Argument<string> Id = new("job") { Description = "The job's id." };

    public static Command Simulate() =>
        ServerClient.Attach(
            new Command("simulate", "Simulate how many assets fail together, and what that costs.")
            {
                CommonOptions.Portfolio,
                Dependence,
                Seed,
                Trials,
                Confidence,
                AtLeast,
                Detach,
            }.WithWindow(),
            async (parsed, server) =>
            {
                var job = await server.SendAsync<JobView>(
                    HttpMethod.Post,
                    CommonOptions.OfPortfolio(parsed, "simulations"),
                    new SimulationRequest
                    {
                        From = parsed.GetValue(CommonOptions.From),
                        Years = parsed.GetValue(CommonOptions.Years),
                        Scenario = parsed.GetValue(CommonOptions.Scenario),
                        AsOf = Instants.Parse(parsed.GetValue(CommonOptions.AsOf), "--as-of"),
                        DiscountRate = parsed.GetValue(CommonOptions.DiscountRate),
                        Dependence = parsed.GetValue(Dependence),
                        Seed = parsed.GetValue(Seed),
                        Trials = parsed.GetValue(Trials),
                        Confidence = parsed.GetValue(Confidence),
                        AtLeast = parsed.GetValue(AtLeast),
                    }
                );
                if (parsed.GetValue(Detach))
                {
                    Output.Answer(parsed, job, _ => Output.Line(job.Id));
                    return;
                }

                Output.Message($"Job {job.Id} keeps running if you press Ctrl+C. `freeboard job cancel {job.Id}` ends it.");
                await AwaitAsync(parsed, server, job.Id);
            }
        );

    public static Command Jobs() =>
        new("job", "List, await and cancel simulations.")
        {
            ServerClient.Attach(
                new Command("list", "List jobs, the newest first.") { CommonOptions.InPortfolio },
                async (parsed, server) =>
                    Output.Answer(
                        parsed,
                        await server.GetAsync<JobView[]>(
                            Address.Of("jobs").With("portfolio", parsed.GetValue(CommonOptions.InPortfolio))
                        ),
                        Print
                    )
            ),
            ServerClient.Attach(
                new Command("show", "Print a job's result, waiting for it if need be.") { Id },
                (parsed, server) => AwaitAsync(parsed, server, parsed.GetRequiredValue(Id))
            ),
            ServerClient.Attach(
                new Command("cancel", "End a running job.") { Id, CommonOptions.Reason },
                async (parsed, server) =>
                    Output.Answer(
                        parsed,
                        await server.SendAsync<JobView>(
                            HttpMethod.Delete,
                            Address.Of("jobs", parsed.GetRequiredValue(Id)).WithReason(parsed)
                        ),
                        job => Print([job])
                    )
            ),
        };

    private static async Task AwaitAsync(ParseResult parsed, ServerClient server, string id)
    {
        var ended = await Output.WithProgressAsync("Simulating", async progress =>
        {
            JobView job;
            while ((job = await server.GetAsync<JobView>(Address.Of("jobs", id))).Status == JobStatus.Running)
            {
                progress(job.Progress);
                await Task.Delay(200);
            }

            return job;
        });
        var result = ended.Result ?? throw new CommandFailedException(ended.Failure ?? $"Job {id} was cancelled.");
        Output.Answer(parsed, result, SimulationTables.Print);
    }

    private static void Print(JobView[] jobs) =>
        Output.Table(
            ["Job", "Portfolio", "Scenario", "Requested at", "By", "Status"],
            jobs.Select(job =>
                new[]
                {
                    job.Id,
                    job.Portfolio,
                    job.Request.Scenario ?? "",
                    Wording.Instant(job.RequestedAt),
                    job.By ?? "",
                    job.Status == JobStatus.Running ? $"running, {job.Progress:P0}" : Names.Of(job.Status),
                }
            )
        );
}
