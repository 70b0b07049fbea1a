namespace VRNotebooks.Interactive;

/// <summary>A student's estimator: from the integrand, the family's parameter, a budget and random numbers, to an estimate and its error.</summary>
internal delegate (double Value, double Error) Answer<TPoint>(Func<TPoint, double> f, double parameter, int n, Func<double> draw);
