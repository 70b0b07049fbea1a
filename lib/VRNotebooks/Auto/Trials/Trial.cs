namespace VRNotebooks;

/// <summary>One mix of methods that <see cref="Estimator.Auto"/> tried.</summary>
/// <param name="Method">The methods in words.</param>
/// <param name="Evaluations">The size of its last trial.</param>
/// <param name="Gain">
/// Plain sampling's variance over this mix's, at that size: a rough figure, which for Sobol points grows with n. Null
/// if the trial could not measure it.
/// </param>
/// <param name="Work">Its counted arithmetic for one evaluation, as a multiple of plain sampling's.</param>
/// <param name="Remark">"chosen", or what spoke against it besides its gain and work.</param>
public sealed record Trial(string Method, long Evaluations, double? Gain, double Work, string Remark);
