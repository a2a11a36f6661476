// The vector potential of a unit current fed across a slot, with lengths in units of D and mu0 = 1.
// Perfect metal has no tangential potential. Every other boundary has no tangential field.

Group {
  Air = Region[1];
  Metal = Region[2];
  Feed = Region[3];
}

Jacobian {
  { Name Map; Case { { Region Feed; Jacobian Lin; } { Region All; Jacobian Vol; } } }
}

Integration {
  { Name Gauss; Case { { Type Gauss; Case {
    { GeoElement Line; NumberOfPoints 1; }
    { GeoElement Hexahedron; NumberOfPoints 14; }
  } } } }
}

Constraint {
  { Name Perfect; Case { { Region Metal; Value 0; } } }
  { Name Gauge; Case { { Region Air; SubRegion Metal; Value 0; } } }
}

FunctionSpace {
  { Name Edges; Type Form1;
    BasisFunction {
      { Name s; NameOfCoef c; Function BF_Edge; Support Region[{Air, Feed}]; Entity EdgesOf[All]; }
    }
    Constraint {
      { NameOfCoef c; EntityType EdgesOf; NameOfConstraint Perfect; }
      { NameOfCoef c; EntityType EdgesOfTreeIn; EntitySubType StartingOn; NameOfConstraint Gauge; }
    }
  }
}

Formulation {
  { Name Ampere; Type FemEquation;
    Quantity { { Name a; Type Local; NameOfSpace Edges; } }
    Equation {
      Integral { [ Dof{d a}, {d a} ]; In Air; Jacobian Map; Integration Gauss; }
      Integral { [ Vector[0, -1, 0], {a} ]; In Feed; Jacobian Map; Integration Gauss; }
    }
  }
}

Resolution {
  { Name Static;
    System { { Name S; NameOfFormulation Ampere; } }
    Operation { Generate[S]; Solve[S]; }
  }
}

PostProcessing {
  { Name Linked; NameOfFormulation Ampere;
    Quantity {
      { Name flux; Value { Integral { [ CompY[{a}] ]; In Feed; Jacobian Map; Integration Gauss; } } }
    }
  }
}

PostOperation {
  { Name Flux; NameOfPostProcessing Linked;
    Operation { Print[ flux[Feed], OnGlobal, Format Table, File "flux.txt" ]; }
  }
}
