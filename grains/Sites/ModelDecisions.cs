using Freeboard.Contracts;
using Freeboard.Contracts.Events;
using Freeboard.Extremes.Fitting;
using Freeboard.Extremes.Models;
using Freeboard.Extremes.Pooling;
using Freeboard.Grains.Scenarios;
using Freeboard.Grains.Storage;

namespace Freeboard.Grains.Sites;

/// <summary>Decides what a change of a site's model yields.</summary>
internal static class ModelDecisions
{
    public static void Specify(Decision<SiteState> site, ModelSpecification specification, CovariateSet covariates)
    {
        specification.Validate();
        if (specification.CovariateNames.FirstOrDefault(name => covariates.Find(name) is null) is { } missing)
        {
            throw RefusedException.Invalid("covariates", $"There is no covariate '{missing}'. Import or define it first.");
        }

        var standing = site.State.Standing;
        if (standing.Declared is not null || !Content.Same(standing.Specification ?? new ModelSpecification(), specification))
        {
            site.Add(new ModelSpecified(specification));
        }
    }

    public static void Declare(Decision<SiteState> site, HazardModel model)
    {
        model.Validate();
        if (!Content.Same(site.State.Standing.Declared, model))
        {
            site.Add(new ParametersDeclared(model));
        }
    }

    public static void Adopt(Decision<SiteState> site, RegionalEstimate? estimate, string portfolio)
    {
        if (!Content.Same(site.State.Standing.Regional, estimate))
        {
            site.Add(new RegionalEstimateAdopted(estimate, portfolio));
        }
    }
}
