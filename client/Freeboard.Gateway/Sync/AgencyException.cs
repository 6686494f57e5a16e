namespace Freeboard.Gateway.Sync;

/// <summary>Why a site could not be brought up to date.</summary>
internal sealed class AgencyException(string message) : Exception(message)
{
    /// <summary>The agency is away or refuses us, so its other sites are not asked for in this run.</summary>
    public bool StopsAgency { get; init; }

    /// <summary>The agency understood the request and turned it down.</summary>
    public bool IsRejection { get; init; }
}
