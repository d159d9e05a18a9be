namespace Oav.Cli;

/// <summary>Marks a command that stands directly under <c>oav</c>.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class TopLevelAttribute : Attribute;
