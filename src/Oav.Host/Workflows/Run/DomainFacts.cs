namespace Oav.Host.Workflows;

/// <summary>What the rasters say of one place: a row of domains.csv.</summary>
/// <param name="Place">The place, with its covariates.</param>
/// <param name="AreaShare">A band's share of the area that it was cut from; null for any other place.</param>
/// <param name="WeightShare">Its share of that area's weight, by which the bands' means make up the whole's.</param>
internal sealed record DomainFacts(Target Place, double? AreaShare, double? WeightShare);
