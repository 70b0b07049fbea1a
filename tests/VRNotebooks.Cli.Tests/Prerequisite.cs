namespace VRNotebooks.Cli.Tests;

internal static class Prerequisite
{
    /// <summary>Skips a test whose optional program is missing. <c>.ci/run</c> installs them all, so there it fails instead.</summary>
    public static void Require([System.Diagnostics.CodeAnalysis.DoesNotReturnIf(false)] bool isMet, string reason)
    {
        Assert.True(isMet || Environment.GetEnvironmentVariable("VRN_SKIP_NO_TEST") is null, reason);
        Assert.SkipUnless(isMet, reason);
    }
}
