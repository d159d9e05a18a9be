namespace Oav.Reports;

/// <summary>What a report opens with.</summary>
/// <param name="Kind">The kind of work, such as "cross-validation".</param>
/// <param name="Title">What it was done on.</param>
/// <param name="Answer">The result, in a sentence or two.</param>
/// <param name="Note">How to read that.</param>
internal sealed record Opening(string Kind, string Title, string Answer, string Note = "");
