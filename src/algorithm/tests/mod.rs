mod certificates;
mod examples;
mod properties;
