using Freeboard.Contracts;
using Freeboard.Contracts.Operations;
using Freeboard.Contracts.Portfolios;
using Freeboard.Contracts.Scenarios;
using Freeboard.Contracts.Simulations;
using Freeboard.Contracts.Sites;

namespace Freeboard.Gateway;

/// <summary>The grains that the gateway knows, by their interfaces.</summary>
public static class GrainReferences
{
    public static ISiteGrain Site(this IGrainFactory grains, string id) => grains.GetGrain<ISiteGrain>(TextRules.CheckId(id, "site"));

    public static IJobGrain Job(this IGrainFactory grains, string id) => grains.GetGrain<IJobGrain>(TextRules.CheckId(id, "job"));

    public static IRegisterGrain Register(this IGrainFactory grains) => grains.GetGrain<IRegisterGrain>(0);

    public static ICatalogGrain Catalog(this IGrainFactory grains) => grains.GetGrain<ICatalogGrain>(0);

    public static IStoreGrain Store(this IGrainFactory grains) => grains.GetGrain<IStoreGrain>(0);
}
