/** Tests of the shipped systems' accuracy. */
package org.backporch.systems.tests;
