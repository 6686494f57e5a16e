using Freeboard.Contracts.Reports;

namespace Freeboard.Contracts.Sites;

/// <summary>What a portfolio's specification did to one site.</summary>
/// <param name="WhyKept">Why the site keeps the model that it had, if it could not take the new one.</param>
public sealed record SiteRespecified(bool Changed, string? WhyKept);

/// <summary>What a specification did to a portfolio.</summary>
/// <param name="Sites">How many sites took it. Those that had it already are not counted.</param>
/// <param name="Kept">The sites that keep their models, each with the reason.</param>
public sealed record PortfolioRespecified(string Portfolio, int Sites, IReadOnlyList<SiteNote> Kept);
