namespace Oav;

/// <summary>What positions lie on.</summary>
public enum Surface
{
    /// <summary>Positions are x and y, and lengths are in their unit.</summary>
    Plane,

    /// <summary>Positions are longitude and latitude on a sphere of radius 6371 km, and lengths are in km.</summary>
    Sphere,
}
