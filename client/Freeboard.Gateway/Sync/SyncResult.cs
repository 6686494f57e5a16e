using Freeboard.Gateway.Imports;

namespace Freeboard.Gateway.Sync;

public sealed record SyncResult(string Portfolio, bool DryRun)
{
    /// <summary>The sites that an agency answered for.</summary>
    public int Checked { get; set; }

    /// <summary>The sites that name no agency that can be asked.</summary>
    public int WithoutAgency { get; set; }

    public List<SiteUpdate> Updated { get; init; } = [];

    /// <summary>Nothing was added to these.</summary>
    public List<SiteReason> Failed { get; init; } = [];

    public List<string> Warnings { get; init; } = [];
}

public sealed record SiteUpdate(string Site, int Added);
