// What the reader and the solver of CaN models share. This is no part of the public API.
export { CAN_PARAMETERS, canNetworkProblems, canPlace } from '../web/can-model.ts';
