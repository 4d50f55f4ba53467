export { type Dashboard, type DashboardOptions, openDashboard } from './dashboard.js';
