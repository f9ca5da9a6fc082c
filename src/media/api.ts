export const mediaEndpoints = [];
