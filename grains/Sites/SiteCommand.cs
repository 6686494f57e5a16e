using Freeboard.Contracts;
using Freeboard.Contracts.Events;
using Freeboard.Contracts.Sites;
using Freeboard.Grains.Scenarios;
using Freeboard.Grains.Storage;

namespace Freeboard.Grains.Sites;

/// <summary>The rules that all of a site's commands share.</summary>
internal sealed record SiteCommand(string Name, object Content, Origin Origin)
{
    public bool DryRun { get; init; }

    public bool MayRegister { get; init; }

    /// <summary>A pure function of the state, the command and the time.</summary>
    public (Decision<SiteState> Decision, ImportOutcome Outcome) Decide(
        string id, SiteState state, CovariateSet covariates, DateTimeOffset now, Func<Decision<SiteState>, CovariateSet, ImportOutcome> decide)
    {
        Origin.Check();
        if (!MayRegister && !state.Standing.Exists)
        {
            throw SiteRegistration.Unknown(id);
        }

        var nothing = new Decision<SiteState>(state, Origin);
        var key = Origin.IdempotencyKey is { } given ? new CommandKey(given, Storage.Content.Digest(new { Name, Content })) : null;
        if (key is not null && state.RecentKeys.Find(recent => recent.Key == key.Key) is { } earlier)
        {
            return earlier == key
                ? (nothing, new ImportOutcome { FitFailure = state.Standing.WhyNoModel })
                : throw RefusedException.Conflict("Idempotency-Key", "This Idempotency-Key was used for another command. Use a new one.");
        }

        var decision = new Decision<SiteState>(state, Origin, key);
        var outcome = decide(decision, covariates);
        if (outcome.Problems.Count > 0)
        {
            return (nothing, outcome);
        }

        Consequences.Draw(decision, state.Standing, covariates, now);
        outcome = outcome with { FitFailure = decision.State.Standing.WhyNoModel };
        return DryRun ? (nothing, outcome with { Pooling = decision.State.Standing.AsPoolMember() }) : (decision, outcome);
    }
}
