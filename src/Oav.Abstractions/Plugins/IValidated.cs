namespace Oav;

/// <summary>A set of parameters with rules that go beyond the range of each one.</summary>
public interface IValidated
{
    /// <summary>Checks the parameters against each other, after each has passed its own range.</summary>
    /// <remarks>A parameter that is still to be fitted is <see cref="ParameterAttribute.Unknown"/> here.</remarks>
    /// <exception cref="InputException">The parameters do not go together. The host adds the file and line.</exception>
    void Validate();
}
