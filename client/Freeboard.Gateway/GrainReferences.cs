using Freeboard.Contracts;
using Freeboard.Contracts.Alerts;
using Freeboard.Contracts.Edits;
using Freeboard.Contracts.Imports;
using Freeboard.Contracts.Operations;
using Freeboard.Contracts.Portfolios;
using Freeboard.Contracts.Scenarios;
using Freeboard.Contracts.Shards;
using Freeboard.Contracts.Simulations;
using Freeboard.Contracts.Sites;

namespace Freeboard.Gateway;

/// <summary>The grains that the gateway knows, by their interfaces.</summary>
public static class GrainReferences
{
    /// <summary>
    /// Cached, because Orleans would derive these from the interface's name on every call. That is a tenth of the cost of a
    /// write.
    /// </summary>
    private static Tuple<GrainType, GrainInterfaceType>? siteTypes;

    public static ISiteGrain Site(this IGrainFactory grains, string id)
    {
        TextRules.CheckId(id, "site");
        if (siteTypes is null)
        {
            var reference = (GrainReference)grains.GetGrain<ISiteGrain>(id);
            siteTypes = Tuple.Create(reference.GrainId.Type, reference.InterfaceType);
        }

        return (ISiteGrain)grains.GetGrain(GrainId.Create(siteTypes.Item1, id), siteTypes.Item2);
    }

    public static IJobGrain Job(this IGrainFactory grains, string id) => grains.GetGrain<IJobGrain>(TextRules.CheckId(id, "job"));

    /// <summary>The gateway asks the shards itself, so no one grain has to merge every answer.</summary>
    public static IRegisterGrain PortfolioIndex(this IGrainFactory grains) => new ShardedPortfolioQueries(grains);

    public static ICatalogGrain Catalog(this IGrainFactory grains) => grains.GetGrain<ICatalogGrain>(0);

    public static IStoreGrain Store(this IGrainFactory grains) => grains.GetGrain<IStoreGrain>(0);

    internal static IImportGrain Import(this IGrainFactory grains, string id) =>
        grains.GetGrain<IImportGrain>(TextRules.CheckId(id, "import"));

    internal static ISiteEditGrain SiteEdits(this IGrainFactory grains, string id) =>
        grains.GetGrain<ISiteEditGrain>(TextRules.CheckId(id, "site"));

    internal static ICatalogEditGrain CatalogEdits(this IGrainFactory grains) => grains.GetGrain<ICatalogEditGrain>(0);

    internal static IEditListGrain Edits(this IGrainFactory grains) => grains.GetGrain<IEditListGrain>(0);

    internal static IAlertsGrain Alerts(this IGrainFactory grains) => grains.GetGrain<IAlertsGrain>(0);

    internal static ISyncChecksGrain SyncChecks(this IGrainFactory grains) => grains.GetGrain<ISyncChecksGrain>(0);

    internal static IImportListGrain Imports(this IGrainFactory grains) => grains.GetGrain<IImportListGrain>(0);
}
