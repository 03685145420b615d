const NA = -9999;

/** An invented model. Its ids, its order and its scenarios' ids all differ. */
// prettier-ignore
export const BAY = {
  EcopathModel: [['Name', 'FirstYear', 'UnitCurrency', 'UnitTime'], ['The "Bay", 1990', 1990, 5, 1]],
  EcopathGroup: [
    ['GroupID', 'GroupName', 'Sequence', 'Type', 'Area', 'Biomass', 'ProdBiom', 'ConsBiom', 'EcoEfficiency', 'ProdCons', 'Unassim', 'ImpVar', 'DtImports', 'BiomAcc', 'BiomAccRate', 'vbK'],
    [7, 'Algae', 3, 1, 1, 20, 10, NA, NA, NA, 0, 0, 0, 0, 0, undefined],
    [3, 'Cod & æ', 1, 0, 0.5, 2, 1, 5, NA, NA, 0.2, 0.2, 0, 0.1, 0.05, 0.145],
    [9, 'Mud', 4, 2, 1, 9, NA, NA, 0, NA, 0, 0, 3, 55, 0, undefined],
    [5, 'Grazer', 2, 0, 1, NA, 4, NA, 0.5, 0.25, 0.4, 0, 0, 0, 0, undefined],
  ],
  EcopathDietComp: [
    ['PredID', 'PreyID', 'Diet', 'DetritusFate'],
    [5, 9, 0.25, 1], [5, 7, 0.75, 0], [3, 5, 0.8, 0], [3, 9, 0, 1], [7, 9, 0, 0.5], [9, 7, 0.9, 0],
  ],
  EcopathFleet: [['FleetID', 'FleetName'], [2, 'Trawl']],
  EcopathCatch: [['GroupID', 'FleetID', 'Landing', 'Discards', 'DiscardMortality'], [3, 2, 0.5, 0.4, 0.25]],
  EcopathDiscardFate: [['GroupID', 'FleetID', 'DiscardFate'], [9, 2, 0.5]],
  EcosimScenario: [['ScenarioID', 'ScenarioName'], [4, 'Fitted'], [1, 'Base']],
  EcosimScenarioGroup: [
    ['ScenarioID', 'GroupID', 'EcopathGroupID', 'FtimeAdjust', 'SwitchPower'],
    [1, 5, 3, 0, 0], [1, 3, 5, 0, 0], [1, 1, 7, 0.5, 0], [4, 11, 3, 0.5, 0], [4, 12, 5, 0, 2],
  ],
  EcosimScenarioForcingMatrix: [
    ['ScenarioID', 'PredID', 'PreyID', 'vulnerability'],
    [1, 5, 3, 1.5], [1, 3, 5, 0], [1, 3, 1, 3], [4, 11, 12, 40],
  ],
  EcospaceScenario: [['ScenarioID'], [1]],
};
