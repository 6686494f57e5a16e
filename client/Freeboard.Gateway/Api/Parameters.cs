using System.ComponentModel;
using Freeboard.Contracts;
using Freeboard.Contracts.Reports;
using Freeboard.Gateway.Access;
using Microsoft.AspNetCore.Mvc;

namespace Freeboard.Gateway.Api;

/// <summary>The query of any question about risk. Bind it with <c>[AsParameters]</c>.</summary>
public sealed record WindowParameters(
    [property: FromQuery(Name = "from"), Description("The first year; by default this year.")] int? From,
    [property: FromQuery(Name = "years"), Description("The length of the window; by default 50.")] int? Years,
    [property: FromQuery(Name = "scenario"), Description("A name, or name@version; by default current.")] string? Scenario,
    [property: FromQuery(Name = "asOf"), Description(Instants.Form)] string? AsOf,
    [property: FromQuery(Name = "discountRate"), Description("A year; by default 0.03.")] double? DiscountRate
)
{
    public ReportQuery ToQuery() =>
        new()
        {
            From = From,
            Years = Years,
            Scenario = Scenario is "" ? null : Scenario,
            AsOf = Instants.Parse(AsOf, "asOf"),
            DiscountRate = double.IsFinite(DiscountRate ?? 0)
                ? DiscountRate
                : throw RefusedException.Invalid("discountRate", "discountRate must be from 0 to 1."),
        };
}

/// <summary>Narrows a report's lists of assets. Its totals are still of all assets.</summary>
internal sealed record CautionParameters(
    [property: FromQuery(Name = "withCaution"), Description("List only the assets with a caution of this code.")] string? With,
    [property: FromQuery(Name = "withoutCaution"), Description("List only the assets without one.")] string? Without
)
{
    public ReportQuery AddTo(ReportQuery query) =>
        query with
        {
            WithCaution = With is "" ? null : With,
            WithoutCaution = Without is "" ? null : Without,
        };
}

public sealed record PageParameters(
    [property: FromQuery(Name = "after"), Description("The 'next' of the page before.")] string? After,
    [property: FromQuery(Name = "limit"), Description("By default 1,000.")] int? Limit
)
{
    public PageRequest ToRequest() => new(After is "" ? null : After, Limit ?? PageRequest.DefaultLimit);
}

/// <summary>What goes with a request that is one command.</summary>
public sealed record CommandParameters(
    HttpContext Context,
    [property: FromQuery(Name = "reason"), Description("Why, for the history.")] string? Reason,
    [property: FromHeader(Name = Caller.IdempotencyHeader), Description("A repeat with this key is not applied again.")]
        string? Key
)
{
    /// <summary>Without the client's key it gets one of ours, so that the gateway's own retries are safe too.</summary>
    public Origin ToOrigin() =>
        new(Caller.Of(Context).Name, Reason, string.IsNullOrEmpty(Key) ? Random.Shared.GetHexString(20, lowercase: true) : Key);
}
